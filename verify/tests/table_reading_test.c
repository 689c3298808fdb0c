// Tables that could be read in more than one way. Each must give its true orders, or be refused
// with the option that settles it.
#include "fit/table/table.h"
#include "support/suite.h"

typedef struct {
    const char *contents;
    const char *expected; // the order of the finest pair in each column, or a part of the refusal
    table_options options;
} example;

typedef struct {
    table_options options;
    text orders;
} attempt;

static void find_orders(void *argument) {
    attempt *a = argument;
    const error_table table = table_read("table", a->options);
    FOR_EACH (const table_block, b, table.blocks)
        FOR_EACH (const error_column, c, b->columns) {
            const int last = b->row_count - 1;
            const double order = log(c->values[last - 1] / c->values[last]) /
                                 log(b->sizes[last - 1] / b->sizes[last]);
            text_put_item(&a->orders, "; ", "%s%s%s %.1f", c->name, *b->label ? ", " : "", b->label,
                          fabs(order) < 0.05 ? 0 : order);
        }
}

// Errors of order 2, as h halves, after three counts or sizes.
#define ROWS(a, b, c) a ",0.16\n" b ",0.04\n" c ",0.01\n"
#define RATED(a, b, c) a ",0.16,\n" b ",0.04,2.0\n" c ",0.01,2.0\n"
#define HALVING ROWS("0.1", "0.05", "0.025")
#define CUBIC "0.1,0.064\n0.05,0.008\n0.025,0.001\n"

static const example accepted[] = {
    // Counts.
    {"cells,e\n" ROWS("8", "16", "32"), "e 2.0", {0}},
    {"cells,e\n" ROWS("64", "256", "1024"), "e 2.0", {.dimension = 2}},
    {"cells,e\n" ROWS("64", "256", "1024"), "e 2.0", {.ratio = 2}},
    {"cells,e\n" ROWS("64", "256", "1024"), "e 1.0", {.kind = SIZE_CELLS, .dimension = 2}},
    {"elements,e\n" ROWS("118", "466", "1870"), "e 2.0", {.dimension = 2}},
    {"N,e\n" ROWS("8", "16", "32"), "e 2.0", {.dimension = 2}},
    {"N,dofs,e\n" ROWS("8,81", "16,289", "32,1089"), "e 2.0", {0}},
    {"N,e\n500,0.16\n2000,0.01\n4000,0.0025\n", "e 2.0", {0}},
    {"cells,dofs,e\n" ROWS("8,81", "16,289", "32,1089"), "e 2.0", {.dimension = 2}},
    {"cells,dofs,e\n" ROWS("128,81", "512,289", "2048,1089"), "e 2.0", {0}},
    {"cells,dofs,e\n" ROWS("8,27", "64,125", "512,729"), "e 2.0", {0}},
    {"cells,dofs,e\n" ROWS("16,64", "64,256", "256,1024"), "e 2.0", {0}},
    {"cells,dofs,e\n" ROWS("4,9", "16,33", "64,129"), "e 1.0", {0}},
    {"dofs,e,rate\n" RATED("100", "800", "6400"), "e 2.0", {0}},
    {"rate,e,cells\n-,0.16,16\n2.0,0.04,64\n2.0,0.01,256\n", "e 2.0", {0}},
    {"N,e,ratio\n8,0.16,\n16,0.04,4\n32,0.01,4\n", "e 2.0", {0}},
    {"N,L2,H1,rate,rate\n8,0.16,0.4,,\n16,0.04,0.2,2,1\n32,0.01,0.1,2,1\n", "L2 2.0; H1 1.0", {0}},
    {"cells e\n16 0.16\n64 0.04(2.0)\n256 0.01(2.0)\n", "e 2.0", {0}},
    {"N,e\n4500,0.16\n8000,0.09\n18000,0.04\n", "e 2.0", {.dimension = 2}},
    {"cells,e\n2000,0.16\n4000,0.08\n8000,0.04\n", "e 2.0", {.dimension = 2}},
    {"cycle n cells n dofs  u_L2  u_H1\n0 16 25 .16 - .4 -\n1 64 81 .04 2.0 .2 1.0\n"
     "2 256 289 .01 2.0 .1 1.0\n",
     "u_L2 2.0; u_H1 1.0",
     {0}},
    // No size.
    {"L2,H1\n0.16,0.4\n0.04,0.2\n0.01,0.1\n", "L2 2.0; H1 1.0", {.ratio = 2}},
    {"0.16\n0.04\n0.01\n", "column 1 2.0", {.ratio = 2}},
    {"0.16 0.4\n0.04 0.2\n0.01 0.1\n", "column 1 2.0; column 2 1.0", {.ratio = 2}},
    {"0.81 -\n0.09 2.0\n0.01 2.0\n", "column 1 2.0", {0}},
    {"mesh,e\n" ROWS("coarse", "medium", "fine"), "e 2.0", {.ratio = 2}},
    {"refinements,e\n" ROWS("0", "2", "4"), "e 1.0", {.ratio = 2}},
    {"level,e\n3,0.01\n2,0.04\n1,0.16\n", "e 2.0", {.ratio = 2}},
    {"n,e,rate\n" RATED("3", "4", "5"), "e 2.0", {0}},
    {"h,tau,e,rate\n0.4,0.16,0.16,\n0.2,0.04,0.04,1.0\n0.1,0.01,0.01,1.0\n", "e 1.0", {0}},
    // Columns.
    {"h,p,error\n" ROWS("0.1,0.32", "0.05,0.31", "0.025,0.305"), "p 0.0; error 2.0", {0}},
    {"h,u,v\n" ROWS("0.1,0.32", "0.05,0.31", "0.025,0.305"), "u 0.0; v 2.0", {0}},
    {"h,mass,error\n" ROWS("0.1,-0.32", "0.05,-0.31", "0.025,-0.305"), "error 2.0", {0}},
    {"h,div,error\n" ROWS("0.1,0.4", "0.05,0.2", "0.025,0.8"), "div -2.0; error 2.0", {0}},
    {"h,error,flux\n0.1,0.16,2\n0.05,0.04,2.01\n0.025,0.01,2.01\n",
     "flux 0.0",
     {.columns = "flux"}},
    {"h,sweeps,u\n" ROWS("0.1,5", "0.05,5", "0.025,6"), "u 2.0", {0}},
    {"h,e,factor\n0.1,16%,\n0.05,4%,4.0\n0.025,1%,4.0\n", "e 2.0", {0}},
    {"h error rate\n0.1 0.16 (-)\n0.05 0.04 (2.0)\n0.025 0.01 (2.0)\n", "error 2.0", {0}},
    {"h u L2 p H1\n.4 .16 - .4 -\n.2 .04 2.0 .2 1.0\n.1 .01 2.0 .1 1.0\n",
     "u L2 2.0; p H1 1.0",
     {0}},
    {"h u L2 p H1\n.4 .16 .4\n.2 .04 .2\n.1 .01 .1\n", "u L2 2.0; p H1 1.0", {0}},
    // Blocks.
    {"h,e\n" HALVING CUBIC, "e, block 1 2.0; e, block 2 3.0", {0}},
    {"h,e\n# P1\n" HALVING "# P2\n" CUBIC, "e, P1 2.0; e, P2 3.0", {0}},
    {"h,e\n" HALVING "# restarted\n" ROWS("0.01", "0.005", "0.0025"), "e 2.0", {0}},
    {"h e\ndegree 1\n.4 .16\n.2 .04\n.1 .01\ndegree 2\n.4 .064\n.2 .008\n.1 .001\n",
     "e, degree 1 2.0; e, degree 2 3.0",
     {0}},
    {"h e\nP1 elements\n.4 .16\n.2 .04\n.1 .01\nP2 elements\n.4 .064\n.2 .008\n.1 .001\n",
     "e, P1 elements 2.0; e, P2 elements 3.0",
     {0}},
    {"h e\n.4 .16\nh e\n.2 .04\nh e\n.1 .01\n", "e 2.0", {0}},
    {"h e\n.4 .16\nRefining the mesh\n.2 .04\nRefining the mesh\n.1 .01\n", "e 2.0", {0}},
    {"dt,solver,e\n.2,be,.2\n.2,cn,.04\n.1,be,.1\n.1,cn,.01\n",
     "e, solver be 1.0; e, solver cn 2.0",
     {0}},
    {"order,dofs,e\n1,4,.4\n1,16,.1\n2,64,.08\n2,256,.01\n",
     "e, order 1 2.0; e, order 2 3.0",
     {.dimension = 2}},
    {"degree,level,e\n1,0,.4\n1,1,.1\n2,0,.08\n2,1,.01\n",
     "e, degree 1 2.0; e, degree 2 3.0",
     {.ratio = 2}},
    // Which way it runs.
    {"A title,,,\n0.4,0.2,0.1,\n0.16,0.04,0.01,\n", "line 3 2.0", {0}},
    {"8 16 32\n0.16 0.04 0.01\n", "line 2 2.0", {0}},
    {"0.4 0.2 0.1\n0.2 0.05 0.05\n0.1 0.0125 0.025\n", "column 2 2.0; column 3 1.0", {0}},
    {"h,1,2\n0.2,0.2,0.04\n0.1,0.1,0.01\n", "1 1.0; 2 2.0", {0}},
    {"h 0.2 0.1\nL2 error 0.04 0.01\ntau 0.1 0.1\n", "L2 error 2.0", {0}},
};

START_TEST(a_table_gives_its_true_orders) {
    save("table", accepted[_i].contents);
    attempt a = {.options = accepted[_i].options};
    const char *refusal = fail_catch(find_orders, &a).message;
    ck_assert_str_eq(refusal ? refusal : text_of(&a.orders), accepted[_i].expected);
}
END_TEST

static const example refused[] = {
    {"cells,e\n" ROWS("64", "256", "1024"), "--size-is cells for the first, or --dimension D", {0}},
    {"cells,e\n" ROWS("4500", "8000", "18000"), "--dimension D", {0}},
    {"N,e\n" ROWS("81", "289", "1089"), "--dimension D", {0}},
    {ROWS("100", "400", "1600"), "--dimension D", {0}},
    {"elements,e\n" ROWS("162", "348", "734"), "--dimension D", {0}},
    {"elements,e\n" ROWS("16", "36", "64"), "--dimension D", {0}},
    {"cells,e\n" ROWS("100", "200", "400"), "--size-is unknowns", {.dimension = 2}},
    {"cells,dofs,e\n" ROWS("100,70", "190,121", "370,217"), "not the dimension", {0}},
    {"cells,dofs,e,rate\n16,25,.16,\n64,81,.04,1\n256,289,.01,1\n", "disagree", {0}},
    {"cells,L2,H1,rate\n16,.16,.4,\n64,.04,.2,1\n256,.01,.1,1\n", "--dimension D", {0}},
    {"dofs,e,rate\n16,.16,\n64,.04,1\n256,.01,1\n", "--dimension D", {0}},
    {"L2,H1\n0.16,0.4\n0.04,0.2\n0.01,0.1\n", "--ratio 2", {0}},
    {"e,rate\n0.16,\n0.04,2.2\n0.01,2.2\n", "--ratio 2", {0}},
    {"h,e\n" HALVING, "do not shrink by --ratio 3", {.ratio = 3}},
    {"cells,e\n" ROWS("10", "30", "90"), "--ratio 2 in any dimension", {.ratio = 2}},
    {"h,e\n" HALVING, "--columns L2: no column", {.columns = "L2"}},
    {"h,e\n" HALVING, "'h' is the size", {.columns = "h,e"}},
    {"h,e\n" HALVING, "named twice", {.columns = "e,2"}},
    {"h,e\n" HALVING "0.05,0.04\n0.0125,0.0025\n", "same size", {0}},
    {"h e\n.4 .16\nabc .04\n.1 .01\n.05 .0025\n", ":3:1: 'abc .04' is no row", {0}},
    {"h 0.4 0.2 0.1\ne 0.16 0.04\n", ":2:1: this line has 2 values", {0}},
    {"h,0.4,0.2,0.1\ne,0.16,O.04,0.01\n", ":2:8: 'O.04'", {0}},
    {"h: 0.4 error: 0.16\nh: 0.2 error: 0.O4\n", ":2:15: '0.O4'", {0}},
};

START_TEST(a_table_that_stays_open_is_refused_with_the_remedy) {
    save("table", refused[_i].contents);
    attempt a = {.options = refused[_i].options};
    const failure caught = fail_catch(find_orders, &a);
    ck_assert_msg(caught.status == BAD_INPUT, "accepted as %s", text_of(&a.orders));
    assert_contains(caught.message, refused[_i].expected);
}
END_TEST

void add_tests(TCase *tests) {
    tcase_add_loop_test(tests, a_table_gives_its_true_orders, 0, COUNT(accepted));
    tcase_add_loop_test(tests, a_table_that_stays_open_is_refused_with_the_remedy, 0,
                        COUNT(refused));
}
