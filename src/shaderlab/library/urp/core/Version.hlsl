// The release of the library whose formulas the stand-ins follow.
#pragma once

#define SHADER_LIBRARY_VERSION_MAJOR 14
#define SHADER_LIBRARY_VERSION_MINOR 0
#define PLUMBLINE_RELEASES_SINCE(major, minor) \
    ((SHADER_LIBRARY_VERSION_MAJOR - (major)) * 1000 + SHADER_LIBRARY_VERSION_MINOR - (minor))
#define VERSION_GREATER_EQUAL(major, minor) (PLUMBLINE_RELEASES_SINCE(major, minor) >= 0)
#define VERSION_LOWER(major, minor) (PLUMBLINE_RELEASES_SINCE(major, minor) < 0)
#define VERSION_EQUAL(major, minor) (PLUMBLINE_RELEASES_SINCE(major, minor) == 0)
