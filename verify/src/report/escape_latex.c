// Text for pdflatex with no packages, which stops at any character that it has no glyph for.
#include "report/escape.h"

// clang-format off
static const char *const in_text[][2] = {
    {"\\", "\\textbackslash{}"}, {"{", "\\{"}, {"}", "\\}"}, {"$", "\\$"}, {"&", "\\&"},
    {"#", "\\#"}, {"%", "\\%"}, {"_", "\\_"}, {"^", "\\textasciicircum{}"},
    {"~", "\\textasciitilde{}"}, {"<", "\\textless{}"}, {">", "\\textgreater{}"},
    {"|", "\\textbar{}"}, {"[", "{[}"}, {"*", "{*}"}, {"–", "--"}, {"—", "---"}, {"‘", "`"},
    {"’", "'"}, {"“", "``"}, {"”", "''"}, {"…", "\\dots{}"}, {"\u00A0", "~"}};

static const char *const in_mathematics[][2] = {
    {"α", "\\alpha"}, {"β", "\\beta"}, {"γ", "\\gamma"}, {"δ", "\\delta"}, {"ε", "\\varepsilon"},
    {"ϵ", "\\epsilon"}, {"ζ", "\\zeta"}, {"η", "\\eta"}, {"θ", "\\theta"}, {"ι", "\\iota"},
    {"κ", "\\kappa"}, {"λ", "\\lambda"}, {"μ", "\\mu"}, {"µ", "\\mu"}, {"ν", "\\nu"}, {"ξ", "\\xi"},
    {"π", "\\pi"}, {"ρ", "\\rho"}, {"σ", "\\sigma"}, {"τ", "\\tau"}, {"υ", "\\upsilon"},
    {"φ", "\\varphi"}, {"ϕ", "\\phi"}, {"χ", "\\chi"}, {"ψ", "\\psi"}, {"ω", "\\omega"},
    {"Γ", "\\Gamma"}, {"Δ", "\\Delta"}, {"∆", "\\Delta"}, {"Θ", "\\Theta"}, {"Λ", "\\Lambda"},
    {"Ξ", "\\Xi"}, {"Π", "\\Pi"}, {"Σ", "\\Sigma"}, {"Φ", "\\Phi"}, {"Ψ", "\\Psi"},
    {"Ω", "\\Omega"}, {"±", "\\pm"}, {"−", "-"}, {"×", "\\times"}, {"·", "\\cdot"},
    {"∞", "\\infty"}, {"∂", "\\partial"}, {"∇", "\\nabla"}, {"√", "\\surd"}, {"‖", "\\|"},
    {"≤", "\\le"}, {"≥", "\\ge"}, {"≈", "\\approx"}, {"≠", "\\ne"}, {"→", "\\to"}, {"ℓ", "\\ell"},
    {"°", "^\\circ"}, {"⁻", "^-"}, {"⁰", "^0"}, {"¹", "^1"}, {"²", "^2"}, {"³", "^3"}, {"⁴", "^4"},
    {"₀", "_0"}, {"₁", "_1"}, {"₂", "_2"}};
// clang-format on

// The Latin letters up to U+017F that the default fonts lack.
static const char unset_letters[] = "ÐÞðþĄąĐđĘęĦħĮįĸĿŀŉŊŋŦŧŲųſ";

static const char *look_up(const char *character, const char *const table[][2], int count) {
    for (int i = 0; i < count; i++)
        if (text_equal(character, table[i][0]))
            return table[i][1];
    return NULL;
}

// What has no spelling shows as its code, for the author to replace.
static void put_character(text *out, const char *character) {
    const char *plain = look_up(character, in_text, COUNT(in_text));
    const char *symbol = look_up(character, in_mathematics, COUNT(in_mathematics));
    const unsigned code = utf8_code(character);
    if (symbol)
        text_put(out, "$%s$", symbol);
    else if (plain)
        text_put(out, "%s", plain);
    else if (code < 0x80 || (code >= 0xC0 && code < 0x180 && !strstr(unset_letters, character)))
        text_put(out, "%s", character);
    else
        text_put(out, "(U+%04X)", code);
}

const char *escape_latex(const char *string) {
    text out = {0};
    for (const char *c = utf8_printable(string); *c; c += utf8_length(c)) {
        char character[5] = "";
        put_character(&out, memcpy(character, c, (size_t)utf8_length(c)));
    }
    return text_of(&out);
}

const char *escape_latex_markup(const char *markup) {
    text out = {0};
    for (const char *c = markup; *c; c += utf8_length(c)) {
        char character[5] = "";
        const char *symbol = look_up(memcpy(character, c, (size_t)utf8_length(c)), in_mathematics,
                                     COUNT(in_mathematics));
        text_put(&out, "%s%s", symbol ? symbol : character,
                 symbol && isalpha((unsigned char)symbol[1]) ? " " : "");
    }
    return text_format("$%s$", text_of(&out));
}
