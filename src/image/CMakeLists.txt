find_package(ZLIB REQUIRED)
# Only a header, so the host's copy serves a cross build too.
find_path(STB_INCLUDE_DIR stb_image.h PATHS /usr/include PATH_SUFFIXES stb
          CMAKE_FIND_ROOT_PATH_BOTH REQUIRED)

plumbline_component(image LIBRARIES ZLIB::ZLIB)
target_include_directories(plumbline_image SYSTEM PRIVATE ${STB_INCLUDE_DIR})
# A damaged JPEG overflows the integers of its inverse DCT.
set_source_files_properties(stb_decode.cpp PROPERTIES COMPILE_OPTIONS -fwrapv)

include(${PROJECT_SOURCE_DIR}/cmake/OptionalLibrary.cmake)
plumbline_optional_library(plumbline_image
    OPTION PLUMBLINE_WITH_LIBDEFLATE DOES "Read and write PNG faster, to the same bytes"
    LIBRARY deflate HEADER libdeflate.h PACKAGE libdeflate-dev)
plumbline_optional_library(plumbline_image
    OPTION PLUMBLINE_WITH_EXR DOES "Read EXR images, with tinyexr"
    LIBRARY tinyexr HEADER tinyexr.h PACKAGE libtinyexr-dev)
