// What a terminal would show of a program's output.
#ifndef VERIFY_FORMATS_STRIP_ANSI_H
#define VERIFY_FORMATS_STRIP_ANSI_H

// The text without its colours and other escape sequences, and without what a carriage return, a
// backspace or a movement of the cursor has written over or erased.
const char *strip_ansi(const char *output);

#endif
