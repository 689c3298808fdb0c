// Translates runs of arithmetic instructions into loops of x86-64 machine code.
// The encodings are those of the Intel 64 Software Developer's Manual, volume 2, chapter 2.
#include "simd/jit_x86.h"

#include <sys/mman.h>

_Static_assert(LANES * sizeof(double) == 256, "the low byte of a position is its place in the row");

// A longer loop would leave the processor's cache of decoded instructions.
enum { LONGEST_LOOP = 128, BYTES_PER_INSTRUCTION = 128, VECTOR_REGISTERS = 16 };

// Clang's sanitizer of indirect calls reads the bytes before a function.
enum { LEADING_BYTES = 16 };

// Opcodes on packed doubles, after the number of their map. The last three are r = x y + r,
// r = x y - r and r = r - x y.
enum { LOAD = 0x128, STORE = 0x129, FMADD = 0x2B8, FMSUB = 0x2BA, FNMADD = 0x2BC };
static const int opcodes[] = {
    [OP_ADD] = 0x158, [OP_SUB] = 0x15C, [OP_MUL] = 0x159, [OP_DIV] = 0x15E};

// The bases arrive in rdi, rsi, rdx and rcx. rax counts bytes of the strip, and r9 of the row.
enum { RAX = 0, RCX = 1, RDX = 2, RSI = 6, RDI = 7, R9 = 9 };
static const int base_registers[BASE_COUNT] = {RDI, RSI, RDX, RCX};

// The ModRM byte is mod (2 bits), reg (3) and r/m (3). The SIB byte is scale (2), index (3) and
// base (3). The fourth bit of reg, index and r/m goes into the prefix, as R, X and B.
enum { MOD_DISPLACEMENT_32 = 2 << 6, MOD_REGISTER = 3 << 6, RM_SIB = 4 };

// A tilde marks an inverted field, and vvvv is the register of the first source.
//   VEX:   C4   ~R ~X ~B m m m m m     W ~vvvv L pp
//   EVEX:  62   ~R ~X ~B ~R' 0 m m m   W ~vvvv 1 pp   z L'L b ~V' aaa
enum { VEX = 0xC4, EVEX = 0x62, W = 1 << 7, L_256 = 1 << 2, PP_66 = 1 };
enum { EVEX_NOT_R_PRIME = 1 << 4, EVEX_LL_512 = 2 << 5, EVEX_NOT_V_PRIME = 1 << 3 };

// Vector registers 0 and 1 serve within an instruction, and the others hold results.
enum { IN_MEMORY = -1, FIRST_SCRATCH, SECOND_SCRATCH, FIRST_RESULT };

typedef struct {
    int vector; // a register, or IN_MEMORY
    operand memory;
} location;

typedef struct {
    uint8_t *next;
    int width;                                  // of a register, in bytes
    const instruction *holds[VECTOR_REGISTERS]; // whose result each has, or NULL
} emitter;

typedef struct {
    void *start;
    size_t bytes;
} mapping;

static void release(void *object) {
    const mapping *m = object;
    if (m->start != MAP_FAILED)
        munmap(m->start, m->bytes);
}

static void put(emitter *e, const void *bytes, size_t count) {
    memcpy(e->next, bytes, count);
    e->next += count;
}

static void put_byte(emitter *e, int value) {
    *e->next++ = (uint8_t)value;
}

static int index_register(operand o) {
    return o.stride ? RAX : R9;
}

// The operand [base + index + displacement].
static void put_address(emitter *e, int target, operand o) {
    put_byte(e, MOD_DISPLACEMENT_32 | (target & 7) << 3 | RM_SIB);
    put_byte(e, (index_register(o) & 7) << 3 | base_registers[o.base]);
    put(e, &(int32_t){o.offset * (int32_t)sizeof(double)}, sizeof(int32_t));
}

// target = first (opcode) second, with a VEX prefix for 32 bytes and an EVEX prefix for 64.
static void put_operation(emitter *e, int opcode, int target, int first, location second) {
    const bool in_memory = second.vector == IN_MEMORY;
    const int x_and_b = in_memory ? index_register(second.memory) / 8 << 1 : second.vector / 8;
    const int rxb_and_map = (7 - (target / 8 << 2 | x_and_b)) << 5 | opcode >> 8;
    const bool is_evex = e->width == 64;
    put_byte(e, is_evex ? EVEX : VEX);
    put_byte(e, is_evex ? rxb_and_map | EVEX_NOT_R_PRIME : rxb_and_map);
    // Only EVEX and the fused multiply-adds read W. Valgrind refuses it where processors ignore it.
    const int w = is_evex || opcode >> 8 == FMADD >> 8 ? W : 0;
    put_byte(e, w | (15 - first) << 3 | L_256 | PP_66); // EVEX has a fixed 1 in the place of L
    if (is_evex)
        put_byte(e, EVEX_LL_512 | EVEX_NOT_V_PRIME);
    put_byte(e, opcode & 0xFF);
    if (in_memory)
        put_address(e, target, second.memory);
    else
        put_byte(e, MOD_REGISTER | (target & 7) << 3 | (second.vector & 7));
}

static location locate(const emitter *e, operand o) {
    for (int v = FIRST_RESULT; v < VECTOR_REGISTERS; v++)
        if (e->holds[v] && e->holds[v]->result.base == o.base &&
            e->holds[v]->result.offset == o.offset)
            return (location){.vector = v};
    return (location){.vector = IN_MEMORY, .memory = o};
}

static void move(emitter *e, int target, location from) {
    if (from.vector != target)
        put_operation(e, LOAD, target, 0, from);
}

// The register that holds the value, which is `spare` if it had to be loaded.
static int in_register(emitter *e, location l, int spare) {
    if (l.vector != IN_MEMORY)
        return l.vector;
    move(e, spare, l);
    return spare;
}

// Where one argument of an instruction is, after it has been computed in `spare` if need be.
static location put_argument(emitter *e, operation op, operand x, operand y, int spare) {
    if (op == OPERAND_PLAIN)
        return locate(e, x);
    put_operation(e, opcodes[op], spare, in_register(e, locate(e, x), spare), locate(e, y));
    return (location){.vector = spare};
}

static void put_instruction(emitter *e, const instruction *i, int target) {
    const bool is_sum = i->op == OP_ADD || i->op == OP_SUB;
    if (is_sum && i->right == OP_MUL) {
        move(e, target, put_argument(e, i->left, i->a, i->b, target));
        const int c = in_register(e, locate(e, i->c), SECOND_SCRATCH);
        put_operation(e, i->op == OP_ADD ? FMADD : FNMADD, target, c, locate(e, i->d));
    } else if (is_sum && i->left == OP_MUL) {
        move(e, target, put_argument(e, i->right, i->c, i->d, target));
        const int a = in_register(e, locate(e, i->a), SECOND_SCRATCH);
        put_operation(e, i->op == OP_ADD ? FMADD : FMSUB, target, a, locate(e, i->b));
    } else {
        const int left = in_register(e, put_argument(e, i->left, i->a, i->b, target), target);
        const location right = put_argument(e, i->right, i->c, i->d, SECOND_SCRATCH);
        put_operation(e, opcodes[i->op], target, left, right);
    }
}

// A result stays in a register if one is free and nothing after the loop reads it.
static void put_result(emitter *e, const instruction *code, int number, int end) {
    const instruction *i = &code[number];
    int target = FIRST_SCRATCH;
    for (int v = FIRST_RESULT; v < VECTOR_REGISTERS && i->last_reader < end; v++)
        if (!e->holds[v])
            target = v;
    put_instruction(e, i, target);
    if (target == FIRST_SCRATCH)
        put_operation(e, STORE, target, 0, (location){.vector = IN_MEMORY, .memory = i->result});
    else
        e->holds[target] = i;
    for (int v = FIRST_RESULT; v < VECTOR_REGISTERS; v++)
        if (e->holds[v] && e->holds[v]->last_reader == number)
            e->holds[v] = NULL;
}

// While one record is in use, each of the last instructions fetches a part of the next.
static void put_prefetch(emitter *e, const program *p, int from_last) {
    const int64_t part = (int64_t)from_last * p->rows * LANES;
    if (part >= p->record_size)
        return;
    put(e, "\x0F\x18", 2); // prefetcht1
    put_address(e, 2,
                (operand){.base = BASE_RECORD_ROWS,
                          .offset = p->record_size + (int32_t)part,
                          .stride = LANES});
}

static void put_loop(emitter *e, const program *p, int section, int first, int end) {
    put(e, "\xF3\x0F\x1E\xFA\x31\xC0", 6); // endbr64; xor eax, eax
    const uint8_t *top = e->next;
    put(e, "\x44\x0F\xB6\xC8", 4); // movzx r9d, al
    for (int number = first; number < end; number++) {
        put_result(e, p->code[section], number, end);
        if (section == SECTION_POINT)
            put_prefetch(e, p, p->length[section] - 1 - number);
    }
    put(e, "\x48\x83\xC0", 3); // add rax, width
    put_byte(e, e->width);
    put(e, "\x4C\x39\xC0\x0F\x82", 5); // cmp rax, r8; jb top
    put(e, &(int32_t){(int32_t)(top - e->next) - 4}, sizeof(int32_t));
    put(e, "\xC5\xF8\x77\xC3", 4); // vzeroupper; ret
}

static void translate_section(emitter *e, const program *p, int section) {
    instruction *code = p->code[section];
    for (int first = 0, end = 0; first < p->length[section]; first = end + (end == first)) {
        end = first;
        while (end < p->length[section] && code[end].op <= OP_DIV && end - first < LONGEST_LOOP)
            end++;
        if (end == first)
            continue;
        memcpy(&code[first].loop, &e->next, sizeof code->loop);
        code[first].loop_length = end - first;
        put_loop(e, p, section, first, end);
    }
}

void jit_x86_translate(scope *s, program *p) {
    if (p->kernels->register_bytes == 0)
        return;
    mapping *m = scope_resource(s, sizeof *m, release);
    m->bytes = LEADING_BYTES;
    for (int section = SECTION_FIXED_CELL; section < SECTION_COUNT; section++)
        m->bytes += (size_t)p->length[section] * BYTES_PER_INSTRUCTION;
    // The memory is never both writable and executable.
    m->start = mmap(NULL, m->bytes, PROT_READ | PROT_WRITE, MAP_PRIVATE | MAP_ANONYMOUS, -1, 0);
    if (m->start == MAP_FAILED)
        return;
    emitter e = {.next = (uint8_t *)m->start + LEADING_BYTES, .width = p->kernels->register_bytes};
    for (int section = SECTION_FIXED_CELL; section < SECTION_COUNT; section++)
        translate_section(&e, p, section);
    if (mprotect(m->start, m->bytes, PROT_READ | PROT_EXEC) == 0)
        return;
    for (int section = 0; section < SECTION_COUNT; section++)
        for (int i = 0; i < p->length[section]; i++)
            p->code[section][i].loop = NULL;
}
