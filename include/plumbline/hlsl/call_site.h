// Where a derivative is asked for. A quad's pixels meet there.
#pragma once

#include "plumbline/hlsl/probe.h"

#if __has_builtin(__builtin_COLUMN)
#define PL_CALLER_COLUMN __builtin_COLUMN()
#else
#include <source_location>
#define PL_CALLER_COLUMN std::source_location::current().column()
#endif

namespace plumbline {

/// A line and a column. As a default argument it is the caller's.
struct CallSite : SourceLine {
    unsigned column;

    CallSite(const char* inFile = __builtin_FILE(), int atLine = __builtin_LINE(),
             unsigned atColumn = PL_CALLER_COLUMN)
        : SourceLine(inFile, atLine), column(atColumn) {}
    CallSite(SourceLine whole) : SourceLine(whole), column(0) {}
};

}  // namespace plumbline

#undef PL_CALLER_COLUMN
