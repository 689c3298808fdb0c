#include "export/language.h"

static const char *const plain_arguments[] = {"x", "y", "z", "t", "nx", "ny", "nz", "alpha"};
static const char *const latex_arguments[] = {"x", "y", "z", "t", "n_x", "n_y", "n_z", "\\alpha"};

#define SNAKE_NAMES                                                                                \
    { "@1_exact", "@1_grad_x", "@1_grad_y", "@1_grad_z", "@1_forcing", "@1_flux", "@1_robin" }

#define TERNARY_CHOICES                                                                            \
    [OP_IF_POSITIVE] = "(@1 > 0.0 ? @2 : 0.0)", [OP_UNLESS_POSITIVE] = "(@1 > 0.0 ? 0.0 : @2)"

// What all languages but LaTeX share, what most programming languages do, and what the three
// dialects of Python do.
#define PLAIN_TEXT .arguments = plain_arguments, .brackets = "(@1)", .temporary = "w@1"
#define USUAL_CODE PLAIN_TEXT, .width = 80, .real = "@1", .names = SNAKE_NAMES
#define PYTHON_CODE USUAL_CODE, .raise = "@1**@2", .comment = "# @1\n", .assign = "    @1 = @2\n"

static const language_rules c = {
    .title = "C",
    USUAL_CODE,
    .operations =
        {
            [OP_ABS] = "fabs(@1)",
            [OP_MIN] = "fmin(@1, @2)",
            [OP_MAX] = "fmax(@1, @2)",
            [OP_SECH] = "mms_sech(@1)",
            [OP_SIGN] = "mms_sign(@1)",
            TERNARY_CHOICES,
        },
    .comment = "// @1\n",
    .opening = "#include <math.h>\n",
    .helpers =
        {
            [OP_SECH] = ("\nstatic inline double mms_sech(double a) {\n"
                         "    return 1.0/cosh(a);\n}\n"),
            [OP_SIGN] = ("\nstatic inline double mms_sign(double a) {\n"
                         "    return a > 0.0 ? 1.0 : a < 0.0 ? -1.0 : a;\n}\n"),
        },
    .parameter = "double @1",
    .begin = "static inline double @1(@2) {\n",
    .end = "}\n",
    .ignore = "    (void)@1;\n",
    .assign = "    const double @1 = @2;\n",
    .result = "    return @2;\n",
};

static const language_rules fortran = {
    .title = "Fortran",
    .width = 90,
    PLAIN_TEXT,
    .operations =
        {
            [OP_SIGN] = "signum(@1)",
            [OP_IF_POSITIVE] = "merge(@2, 0.0_dp, @1 > 0)",
            [OP_UNLESS_POSITIVE] = "merge(0.0_dp, @2, @1 > 0)",
        },
    .raise = "@1**@2",
    .raises_any = true,
    .real = "@1_dp",
    .names = SNAKE_NAMES,
    .ignores_case = true,
    .comment = "! @1\n",
    .opening = "module manufactured\n"
               "use, intrinsic :: iso_fortran_env, only: dp => real64\n"
               "implicit none\n"
               "private :: dp, sech, signum\n"
               "contains\n",
    // The helpers are always there, since the private statement names them.
    .closing = "\npure elemental real(dp) function sech(a)\n"
               "    real(dp), intent(in) :: a\n"
               "    sech = 2*exp(-abs(a))/(1 + exp(-2*abs(a)))\n"
               "end function\n"
               "\npure elemental real(dp) function signum(a)\n"
               "    real(dp), intent(in) :: a\n"
               "    signum = merge(sign(1.0_dp, a), a, abs(a) > 0)\n"
               "end function\n"
               "\nend module manufactured\n",
    .begin = "pure elemental function @1(@2) result(f)\n"
             "    real(dp), intent(in) :: @2\n"
             "    real(dp) :: f\n",
    .end = "end function\n",
    .declare = "    real(dp) :: @1\n",
    .ignore = "    if (.false.) f = @1 ! unused\n",
    .assign = "    @1 = @2\n",
    .result = "    f = @2\n",
};

// With a fractional exponent, ** would turn a negative base into a complex number.
static const language_rules python = {
    .title = "Python",
    PYTHON_CODE,
    .operations =
        {
            [OP_ABS] = "abs(@1)",
            [OP_MIN] = "min(@1, @2)",
            [OP_MAX] = "max(@1, @2)",
            [OP_SECH] = "_sech(@1)",
            [OP_SIGN] = "_sign(@1)",
            [OP_IF_POSITIVE] = "(@2 if @1 > 0.0 else 0.0)",
            [OP_UNLESS_POSITIVE] = "(0.0 if @1 > 0.0 else @2)",
        },
    .call = "math.@1(@2)",
    .opening = "import math\n",
    .helpers =
        {
            [OP_SECH] = ("\ndef _sech(a: float) -> float:\n"
                         "    e = math.exp(-abs(a))  # math.cosh would overflow\n"
                         "    return 2.0*e/(1.0 + e*e)\n"),
            [OP_SIGN] = ("\ndef _sign(a: float) -> float:\n"
                         "    return 1.0 if a > 0.0 else -1.0 if a < 0.0 else a\n"),
        },
    .parameter = "@1: float",
    .begin = "def @1(@2) -> float:\n",
    .result = "    return @2\n",
    .lenient_assign =
        "    try:\n"
        "        @1 = @2\n"
        "    except (ArithmeticError, ValueError):  # in a branch that may not be taken\n"
        "        @1 = math.nan\n",
};

static const language_rules numpy = {
    .title = "NumPy",
    PYTHON_CODE,
    .operations =
        {
            [OP_MIN] = "np.minimum(@1, @2)",
            [OP_MAX] = "np.maximum(@1, @2)",
            [OP_ASIN] = "np.arcsin(@1)",
            [OP_ACOS] = "np.arccos(@1)",
            [OP_ATAN] = "np.arctan(@1)",
            [OP_ATAN2] = "np.arctan2(@1, @2)",
            [OP_SECH] = "(1.0/np.cosh(@1))",
            [OP_ERF] = "_erf(@1)",
            [OP_IF_POSITIVE] = "np.where(@1 > 0.0, @2, 0.0)",
            [OP_UNLESS_POSITIVE] = "np.where(@1 > 0.0, 0.0, @2)",
        },
    .call = "np.@1(@2)",
    .raises_any = true,
    .opening =
        "import functools\nimport math\n\nimport numpy as np\n"
        "\ndef _on_arrays(formula):\n"
        "    \"\"\"Takes numbers or arrays, and gives a result of their common shape.\"\"\"\n"
        "    @functools.wraps(formula)\n"
        "    def call(*given, **named):\n"
        "        given = [np.asarray(a, float) for a in given]\n"
        "        named = {name: np.asarray(a, float) for name, a in named.items()}\n"
        "        zeros = np.zeros(np.broadcast(*given, *named.values()).shape)\n"
        "        with np.errstate(all='ignore'):  # a branch that is not taken may be NaN\n"
        "            return zeros + formula(*given, **named)\n"
        "    return call\n",
    .helpers = {[OP_ERF] = "\n_erf = np.vectorize(math.erf, otypes=[float])\n"},
    .begin = "@_on_arrays\ndef @1(@2):\n",
    .result = "    return @2\n",
};

static const language_rules ufl = {
    .title = "UFL",
    PYTHON_CODE,
    .operations =
        {
            [OP_ABS] = "abs(@1)",
            [OP_MIN] = "ufl.min_value(@1, @2)",
            [OP_MAX] = "ufl.max_value(@1, @2)",
            [OP_LOG] = "ufl.ln(@1)",
            [OP_ATAN2] = "_atan2(@1, @2)",
            [OP_SECH] = "_sech(@1)",
            [OP_IF_POSITIVE] = "ufl.conditional(ufl.gt(@1, 0.0), @2, 0.0)",
            [OP_UNLESS_POSITIVE] = "ufl.conditional(ufl.gt(@1, 0.0), 0.0, @2)",
        },
    .call = "ufl.@1(@2)",
    .raises_any = true,
    .opening =
        "import ufl\n"
        "\ndef _on_mesh(a, x):\n"
        "    \"\"\"Ties a number to the mesh of x, so that it can be integrated, and so that UFL\n"
        "    does not compute with it in a branch that is not taken.\"\"\"\n"
        "    if ufl.domain.extract_domains(ufl.as_ufl(a)):\n"
        "        return a\n"
        "    return ufl.conditional(ufl.lt(x, x), a + 1.0, a)\n",
    .helpers =
        {
            [OP_ATAN2] = "\n_atan2 = getattr(ufl, 'atan2', None) or ufl.atan_2  # its older name\n",
            [OP_SECH] = ("\ndef _sech(a):\n"
                         "    e = ufl.exp(-abs(a))  # cosh would overflow\n"
                         "    return 2.0*e/(1.0 + e*e)\n"),
        },
    .begin = "def @1(@2):\n    @2 = [_on_mesh(a, x) for a in (@2)]\n",
    .result = "    return _on_mesh(@2, x)\n",
};

// The parameters x, y and z hide FreeFEM's own, so uExact(x, y, z, t) serves inside an integral.
static const language_rules freefem = {
    .title = "FreeFEM",
    .width = 80,
    PLAIN_TEXT,
    .operations =
        {
            [OP_SECH] = "mmsSech(@1)",
            [OP_SIGN] = "mmsSign(@1)",
            TERNARY_CHOICES,
        },
    .raise = "@1^@2",
    .real = "@1",
    .names = {"@1Exact", "@1GradX", "@1GradY", "@1GradZ", "@1Forcing", "@1Flux", "@1Robin"},
    .lacks_underscore = true,
    .comment = "// @1\n",
    .helpers =
        {
            [OP_SECH] = ("\nfunc real mmsSech(real a) {\n"
                         "    return 1.0/cosh(a);\n}\n"),
            [OP_SIGN] = ("\nfunc real mmsSign(real a) {\n"
                         "    return a > 0.0 ? 1.0 : (a < 0.0 ? -1.0 : a);\n}\n"),
        },
    .parameter = "real @1",
    .begin = "func real @1(@2) {\n",
    .end = "}\n",
    .assign = "    real @1 = @2;\n",
    .lenient_operations = {[OP_DIV] = "(@2 == 0.0 ? NaN() : @1/@2)"},
    .result = "    return @2;\n",
};

// Its parser compares with a tolerance of 1e-12, hence ceil(a) > 0 for a > 0. An operation that has
// no value ends the whole evaluation, with the result 0. Its optimizer forms tanh as a quotient
// that can overflow, and turns cos a cos b + sin a sin b into cos(a + b), from which max() hides
// the sines. A function knows no normal.
static const language_rules moose = {
    .title = "MOOSE",
    .width = 100,
    PLAIN_TEXT,
    .operations =
        {
            [OP_SIN] = "sin(max(-1e300, @1))",
            [OP_TANH] = "tanh(max(-20, min(20, @1)))",
            [OP_SECH] = "(1.0/cosh(@1))",
            [OP_SIGN] = "if(ceil(@1) > 0, 1, if(floor(@1) < 0, -1, 0))",
            [OP_IF_POSITIVE] = "if(ceil(@1) > 0, @2, 0)",
            [OP_UNLESS_POSITIVE] = "if(ceil(@1) > 0, 0, @2)",
        },
    .raise = "@1^@2",
    .real = "@1",
    .names = {"@1_exact", "@1_grad_x", "@1_grad_y", "@1_grad_z",
              "@1_forcing", [EXPORT_FLUX_X] = "@1_flux_x", "@1_flux_y", "@1_flux_z"},
    .comment = "# @1\n",
    .opening = "[Functions]\n",
    .closing = "[]\n",
    .begin = "  [@1]\n    type = ParsedFunction\n    expression = '",
    .end = "'\n  []\n",
    .assign = "@1 := @2;",
    .result = "@2",
    .separator = "\n                  ",
    .lenient_operations =
        {
            [OP_DIV] = "if(ceil(abs(@2)) > 0, @1/@2, 0)",
            [OP_POW] = "if(ceil(@1) > 0, pow(@1, @2), 0)",
            [OP_LOG] = "if(ceil(@1) > 0, log(@1), 0)",
            [OP_SQRT] = "if(ceil(@1) > 0, sqrt(@1), 0)",
            [OP_ASIN] = "asin(max(-1, min(1, @1)))",
            [OP_ACOS] = "acos(max(-1, min(1, @1)))",
        },
};

static const language_rules julia = {
    .title = "Julia",
    USUAL_CODE,
    .operations =
        {
            [OP_ATAN2] = "atan(@1, @2)",
            [OP_ERF] = "mms_erf(@1)",
            TERNARY_CHOICES,
        },
    .raise = "@1^@2",
    .raises_any = true,
    .comment = "# @1\n",
    .helpers = {[OP_ERF] =
                    "\nmms_erf(a) = ccall((:erf, Base.Math.libm), Float64, (Float64,), a)\n"},
    .begin = "function @1(@2)\n    @2 = float.((@2))\n",
    .end = "end\n",
    .assign = "    @1 = @2\n",
    .result = "    return @2\n",
    .lenient_assign = "    @1 = try @2 catch e; e isa DomainError ? NaN : rethrow() end\n",
};

// A file shows only its first function, so that one hands out the others. One complex element
// would change how a whole array compares, hence mms_real.
static const language_rules matlab = {
    .title = "MATLAB",
    .width = 80,
    PLAIN_TEXT,
    .operations =
        {
            [OP_POW] = "mms_real(power(@1, @2))",
            [OP_LOG] = "mms_real(log(@1))",
            [OP_SQRT] = "mms_real(sqrt(@1))",
            [OP_ASIN] = "mms_real(asin(@1))",
            [OP_ACOS] = "mms_real(acos(@1))",
            [OP_IF_POSITIVE] = "mms_where(@1 > 0, @2)",
            [OP_UNLESS_POSITIVE] = "mms_where(~(@1 > 0), @2)",
        },
    .raise = "@1.^@2",
    .elementwise = true,
    .names = SNAKE_NAMES,
    .comment = "% @1\n",
    .opening = "% Save it as forcing.m. With mms = forcing(), each function is a field of mms.\n"
               "function mms = forcing()\n"
               "    handles = localfunctions();\n"
               "    for k = 1:numel(handles)\n"
               "        mms.(func2str(handles{k})) = handles{k};\n"
               "    end\n"
               "end\n",
    .closing = "\nfunction f = mms_zeros(varargin)\n"
               "    f = 0;\n"
               "    for k = 1:nargin\n"
               "        f = f + zeros(size(varargin{k}));\n"
               "    end\n"
               "end\n"
               "\nfunction a = mms_real(a)\n"
               "    a(imag(a) ~= 0) = NaN;\n"
               "    a = real(a);\n"
               "end\n"
               "\nfunction a = mms_where(holds, a)\n"
               "    a = a + zeros(size(holds));\n"
               "    a(~holds & true(size(a))) = 0;\n"
               "end\n",
    .begin = "function f = @1(@2)\n    f = mms_zeros(@2);\n",
    .end = "end\n",
    .assign = "    @1 = @2;\n",
    .result = "    f = f + (@2);\n",
};

static const language_rules latex = {
    .title = "LaTeX",
    .width = 120,
    .arguments = latex_arguments,
    .operations =
        {
            [OP_MUL] = "@1 \\, @2",
            [OP_DIV] = "\\frac{@1}{@2}",
            [OP_SQRT] = "\\sqrt{@1}",
            [OP_ABS] = "\\lvert @1 \\rvert",
            [OP_ASIN] = "\\arcsin\\left(@1\\right)",
            [OP_ACOS] = "\\arccos\\left(@1\\right)",
            [OP_ATAN] = "\\arctan\\left(@1\\right)",
            [OP_ATAN2] = "\\operatorname{atan2}\\left(@1, @2\\right)",
            [OP_SECH] = "\\operatorname{sech}\\left(@1\\right)",
            [OP_ERF] = "\\operatorname{erf}\\left(@1\\right)",
            [OP_SIGN] = "\\operatorname{sign}\\left(@1\\right)",
            [OP_IF_POSITIVE] = "\\mathbf{1}_{@1 > 0} \\left(@2\\right)",
            [OP_UNLESS_POSITIVE] = "\\mathbf{1}_{@1 \\le 0} \\left(@2\\right)",
        },
    .call = "\\@1\\left(@2\\right)",
    .raise = "@1^{@2}",
    .raises_any = true,
    .brackets = "\\left(@1\\right)",
    .temporary = "w_{@1}",
    .typeset = true,
    .for_people = true,
    .names = {"@1", "\\partial_x @1", "\\partial_y @1", "\\partial_z @1", "f_{@1}",
              "\\sigma \\, \\partial_n @1", "\\sigma \\, \\partial_n @1 + \\alpha \\, @1"},
    .conormal_names = {"(\\sigma \\nabla @1 - F) \\cdot n",
                       "(\\sigma \\nabla @1 - F) \\cdot n + \\alpha \\, @1"},
    .comment = "% @1\n",
    .opening = "\\begin{align*}\n",
    .closing = "\n\\end{align*}\n",
    .assign = "@1 &= @2",
    .result = "@1 &= @2",
    .separator = " \\\\\n",
};

static const language_rules plain = {
    .title = "a case file",
    .width = 80,
    PLAIN_TEXT,
    .operations =
        {[OP_IF_POSITIVE] = "if(@1 > 0, @2, 0)", [OP_UNLESS_POSITIVE] = "if(@1 > 0, 0, @2)"},
    .raise = "@1^@2",
    .raises_any = true,
    .for_people = true,
    .names = {[EXPORT_FORCING] = "f_@1"},
    .assign = "@1 = @2\n",
    .result = "@1 = @2\n",
};

// single_expression.c spells its operations.
static const language_rules infix = {
    .title = "infix",
    PLAIN_TEXT,
    .names = {"@1_exact", "@1_grad_x", "@1_grad_y", "@1_grad_z", "@1_forcing", "@1_flux",
              "@1_robin", "@1_flux_x", "@1_flux_y", "@1_flux_z"},
};

const language_rules *language_find(vf_language id) {
    static const language_rules *const all[LANGUAGE_COUNT] = {
        [VF_C] = &c,           [VF_FORTRAN] = &fortran,
        [VF_PYTHON] = &python, [VF_FREEFEM] = &freefem,
        [VF_LATEX] = &latex,   [VF_PLAIN] = &plain,
        [VF_NUMPY] = &numpy,   [VF_UFL] = &ufl,
        [VF_MOOSE] = &moose,   [VF_JULIA] = &julia,
        [VF_MATLAB] = &matlab, [VF_INFIX] = &infix};
    if ((unsigned)id >= LANGUAGE_COUNT)
        return NULL;
    return all[id];
}
