// Where a derivative is asked for. A quad's pixels meet there.
#pragma once

#include "plumbline/hlsl/probe.h"

#if !__has_builtin(__builtin_COLUMN)
#include <source_location>
#endif

namespace plumbline {

/// A line and a column. As a default argument it is the caller's.
struct CallSite : SourceLine {
    unsigned column;

#if __has_builtin(__builtin_COLUMN)
    CallSite(const char* inFile = __builtin_FILE(), int atLine = __builtin_LINE(),
             unsigned atColumn = __builtin_COLUMN())
        : SourceLine(inFile, atLine), column(atColumn) {}
#else
    // A call in a default argument would have this file's line, and a debugger would stop here.
    CallSite(const char* inFile = __builtin_FILE(), int atLine = __builtin_LINE(),
             std::source_location at = std::source_location::current())
        : SourceLine(inFile, atLine), column(at.column()) {}
#endif
    CallSite(SourceLine whole) : SourceLine(whole), column(0) {}
};

}  // namespace plumbline
