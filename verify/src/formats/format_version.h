// The version of the files that verifem reads and writes.
#ifndef VERIFY_FORMATS_FORMAT_VERSION_H
#define VERIFY_FORMATS_FORMAT_VERSION_H

// That of every document that this version writes, and the newest that it reads.
enum { FORMAT = 1 };

#endif
