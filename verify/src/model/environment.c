#include "model/environment.h"

typedef enum { OF_BUILD, OF_MACHINE, OF_INVOCATION } fact_kind;

// clang-format off
#define FACT(member, kind) \
    {#member, offsetof(environment, member), kind, \
     _Generic(((environment *)0)->member, double: true, const char *: false)}

static const struct {
    const char *name;
    size_t offset;
    fact_kind kind;
    bool is_number;
} table[] = {
    FACT(verifem, OF_BUILD),
    FACT(compiler, OF_BUILD),
    FACT(flags, OF_BUILD),
    FACT(cpu, OF_MACHINE),
    FACT(machine, OF_MACHINE),
    FACT(system, OF_MACHINE),
    FACT(vector, OF_MACHINE),
    FACT(vector_functions, OF_MACHINE),
    FACT(hypre, OF_BUILD),
    FACT(mpi, OF_BUILD),
    FACT(libc, OF_MACHINE),
    FACT(libyaml, OF_MACHINE),
    FACT(jansson, OF_BUILD),
    FACT(ranks, OF_MACHINE),
    FACT(commit, OF_INVOCATION),
    FACT(commit_time, OF_INVOCATION),
    FACT(date, OF_INVOCATION),
};
// clang-format on

value_list environment_facts(const environment *e) {
    value_list facts = {0};
    for (int i = 0; i < COUNT(table); i++) {
        const void *member = (const char *)e + table[i].offset;
        named_value fact = {.name = table[i].name, .number = MISSING};
        if (table[i].is_number)
            fact.number = *(const double *)member;
        else
            fact.word = *(const char *const *)member;
        if (fact.word || !isnan(fact.number))
            *PUSH(facts) = fact;
    }
    return facts;
}

environment environment_from_facts(value_list facts) {
    environment e = {0};
    for (int i = 0; i < COUNT(table); i++) {
        void *member = (char *)&e + table[i].offset;
        if (table[i].is_number)
            *(double *)member = values_number(facts, table[i].name);
        else
            *(const char **)member = values_word(facts, table[i].name);
    }
    return e;
}

static const char *show_fact(value_list facts, const char *name) {
    const named_value *fact = values_find(facts, name);
    if (!fact)
        return "not recorded";
    return text_equal(fact->word, "") ? "none" : utf8_printable(values_show_one(fact));
}

text_list environment_differences(const environment *a, const environment *b, bool build_only) {
    const value_list first = environment_facts(a);
    const value_list second = environment_facts(b);
    text_list lines = {0};
    for (int i = 0; i < COUNT(table); i++) {
        if (table[i].kind == OF_INVOCATION || (build_only && table[i].kind != OF_BUILD))
            continue;
        const char *before = show_fact(first, table[i].name);
        const char *after = show_fact(second, table[i].name);
        if (!text_equal(before, after))
            *PUSH(lines) = text_format("%s: %s -> %s", table[i].name, before, after);
    }
    return lines;
}

const char *environment_show(const char *fact) {
    return fact ? utf8_printable(fact) : "";
}

const char *environment_configuration(const environment *e) {
    return text_format(
        "%s; %s %s; %s; %s rank%s", environment_show(e->machine), environment_show(e->compiler),
        environment_show(e->flags), environment_show(e->vector),
        values_show_one(&(named_value){.number = e->ranks}), e->ranks == 1 ? "" : "s");
}
