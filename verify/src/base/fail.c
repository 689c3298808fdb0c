#include "base/harness.h"

#include <setjmp.h>

// The message is in fixed storage, so that running out of memory can be reported too.
static struct {
    jmp_buf *catcher;
    exit_status status;
    char message[4096];
    int place_length;
} current;

static _Noreturn void stop(exit_status status) {
    current.status = status;
    if (current.catcher)
        longjmp(*current.catcher, 1);
    fflush(stdout);
    utf8_print_message(current.message);
    exit((int)status);
}

__attribute__((format(printf, 2, 0))) static void compose(place where, const char *format,
                                                          va_list arguments) {
    const char *file = where.file ? where.file : "verifem";
    char *message = current.message;
    if (where.line > 0)
        current.place_length =
            snprintf(message, 2048, "%.2000s:%d:%d: ", file, where.line, where.column);
    else
        current.place_length = snprintf(message, 2048, "%.2000s: ", file);
    vsnprintf(message + current.place_length, sizeof current.message - (size_t)current.place_length,
              format, arguments);
}

void fail_input(place where, const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    compose(where, format, arguments);
    va_end(arguments);
    stop(BAD_INPUT);
}

void fail_system(const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    compose(NOWHERE, format, arguments);
    va_end(arguments);
    stop(RUN_FAILED);
}

void fail_again(failure caught) {
    snprintf(current.message, sizeof current.message, "%s", caught.message);
    current.place_length = (int)(caught.cause - caught.message);
    stop(caught.status);
}

failure fail_catch(void (*body)(void *), void *argument) {
    // This scope owns nothing. Closing it closes those that a failure has jumped out of.
    const memory_scope mark = memory_open();
    memory_hand_back(mark);
    jmp_buf here;
    jmp_buf *const outer = current.catcher;
    current.catcher = &here;
    if (setjmp(here) == 0) {
        body(argument);
        current.catcher = outer;
        memory_close(mark);
        return (failure){.status = ALL_HOLD};
    }
    current.catcher = outer;
    memory_close(mark);
    const char *message = text_format("%s", current.message);
    return (failure){
        .status = current.status, .message = message, .cause = message + current.place_length};
}
