find_package(ZLIB REQUIRED)
# Only headers, so the host's copy serves a cross build too.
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
    OPTION PLUMBLINE_WITH_GIF DOES "Read GIF images, with giflib"
    LIBRARY gif HEADER gif_lib.h PACKAGE libgif-dev)

plumbline_optional_library(plumbline_image
    OPTION PLUMBLINE_WITH_TIFF DOES "Read TIFF images, with libtiff 4.5 or later"
    LIBRARY tiff HEADER tiffio.h PACKAGE libtiff-dev)
if(PLUMBLINE_WITH_TIFF)
    # Before 4.5, libtiff has one error handler for the whole process.
    file(STRINGS ${TIFF_INCLUDE_DIR}/tiffio.h own_handlers REGEX TIFFClientOpenExt)
    if(NOT own_handlers)
        message(FATAL_ERROR
            "Install libtiff 4.5 or later, or configure with -DPLUMBLINE_WITH_TIFF=OFF")
    endif()
endif()

plumbline_optional_library(plumbline_image
    OPTION PLUMBLINE_WITH_EXR DOES "Read EXR images, with OpenEXR 3"
    LIBRARY OpenEXR HEADER OpenEXR/ImfInputFile.h PACKAGE libopenexr-dev)
if(PLUMBLINE_WITH_EXR)
    # Not find_package: Debian's Imath package then complains of its missing Python bindings.
    find_path(IMATH_INCLUDE_DIR ImathBox.h PATH_SUFFIXES Imath REQUIRED)
    find_library(IMATH_LIBRARY Imath REQUIRED)
    find_library(IEX_LIBRARY Iex REQUIRED)
    target_include_directories(plumbline_image SYSTEM PRIVATE
        ${OPENEXR_INCLUDE_DIR}/OpenEXR ${IMATH_INCLUDE_DIR})
    target_link_libraries(plumbline_image PRIVATE ${IMATH_LIBRARY} ${IEX_LIBRARY})
endif()
# OpenEXR's headers bring global names, such as `half`.
set_source_files_properties(exr_decode.cpp PROPERTIES SKIP_UNITY_BUILD_INCLUSION ON)
