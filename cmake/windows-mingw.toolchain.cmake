# For Debian's g++-mingw-w64-x86-64-posix. The header-only libraries come from the host, through
# links, because /usr/include itself would also bring in the host's C library.
set(CMAKE_SYSTEM_NAME Windows)
set(CMAKE_SYSTEM_PROCESSOR AMD64)
set(CMAKE_C_COMPILER x86_64-w64-mingw32-gcc-posix)
set(CMAKE_CXX_COMPILER x86_64-w64-mingw32-g++-posix)
set(CMAKE_CROSSCOMPILING_EMULATOR wine)

set(CMAKE_FIND_ROOT_PATH /usr/x86_64-w64-mingw32)
set(CMAKE_FIND_ROOT_PATH_MODE_LIBRARY ONLY)
set(CMAKE_FIND_ROOT_PATH_MODE_INCLUDE ONLY)

set(host_headers ${CMAKE_BINARY_DIR}/host)
file(MAKE_DIRECTORY ${host_headers}/include ${host_headers}/share/cmake)
foreach(library hwy nlohmann)
    file(CREATE_LINK /usr/include/${library} ${host_headers}/include/${library} SYMBOLIC)
endforeach()
# This package file finds its headers relative to itself.
file(COPY /usr/share/cmake/nlohmann_json DESTINATION ${host_headers}/share/cmake)
set(nlohmann_json_DIR ${host_headers}/share/cmake/nlohmann_json CACHE PATH "")
set(PLUMBLINE_HIGHWAY_DIR ${host_headers}/include CACHE PATH "")
