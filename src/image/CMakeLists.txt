find_package(ZLIB REQUIRED)
# Only a header, so the host's copy serves a cross build too.
find_path(STB_INCLUDE_DIR stb_image.h PATHS /usr/include PATH_SUFFIXES stb
          CMAKE_FIND_ROOT_PATH_BOTH REQUIRED)

plumbline_component(image LIBRARIES ZLIB::ZLIB)
target_include_directories(plumbline_image SYSTEM PRIVATE ${STB_INCLUDE_DIR})
# A damaged JPEG overflows the integers of its inverse DCT.
set_source_files_properties(stb_decode.cpp PROPERTIES COMPILE_OPTIONS -fwrapv)

# libdeflate makes PNG faster, and changes no byte and no pixel.
find_library(LIBDEFLATE_LIBRARY deflate)
find_path(LIBDEFLATE_INCLUDE_DIR libdeflate.h)
if(LIBDEFLATE_LIBRARY AND LIBDEFLATE_INCLUDE_DIR)
    target_link_libraries(plumbline_image PRIVATE ${LIBDEFLATE_LIBRARY})
    target_include_directories(plumbline_image SYSTEM PRIVATE ${LIBDEFLATE_INCLUDE_DIR})
    target_compile_definitions(plumbline_image PRIVATE PLUMBLINE_WITH_LIBDEFLATE)
endif()

find_library(TINYEXR_LIBRARY tinyexr)
find_path(TINYEXR_INCLUDE_DIR tinyexr.h)
include(FindPackageHandleStandardArgs)
find_package_handle_standard_args(TinyEXR DEFAULT_MSG TINYEXR_LIBRARY TINYEXR_INCLUDE_DIR)
option(PLUMBLINE_WITH_EXR "Read EXR images, with tinyexr" ${TinyEXR_FOUND})
if(PLUMBLINE_WITH_EXR)
    if(NOT TinyEXR_FOUND)
        message(FATAL_ERROR "Install libtinyexr-dev, or configure with -DPLUMBLINE_WITH_EXR=OFF")
    endif()
    target_link_libraries(plumbline_image PRIVATE ${TINYEXR_LIBRARY})
    target_include_directories(plumbline_image SYSTEM PRIVATE ${TINYEXR_INCLUDE_DIR})
    target_compile_definitions(plumbline_image PRIVATE PLUMBLINE_WITH_EXR)
endif()
