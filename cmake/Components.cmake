# How the project's own targets are compiled.

# Warnings, floating-point rules and sanitizers for one target.
function(plumbline_project_options target)
    target_compile_features(${target} PRIVATE cxx_std_20)
    target_include_directories(${target} PRIVATE
        ${PROJECT_SOURCE_DIR}/include ${PROJECT_SOURCE_DIR}/src)
    target_compile_options(${target} PRIVATE
        -Wall -Wextra -Wconversion -Wno-sign-conversion $<$<BOOL:${PLUMBLINE_WERROR}>:-Werror>
        -ffp-contract=off -fno-math-errno -fno-trapping-math)
    # By default GCC spends a tenth of its time on collecting its own garbage.
    target_compile_options(${target} PRIVATE $<$<CXX_COMPILER_ID:GNU>:--param=ggc-min-heapsize=600000>)
    if(PLUMBLINE_SANITIZE)
        target_compile_options(${target} PRIVATE
            -fsanitize=${PLUMBLINE_SANITIZE} -fno-sanitize-recover=all -fno-omit-frame-pointer)
        target_link_options(${target} PRIVATE -fsanitize=${PLUMBLINE_SANITIZE})
    endif()
endfunction()

# Optimising is most of a build's time. So in Release only the folders that loop over pixels get -O2,
# those that read files or compare frames get -O1, and the rest get -Og.
function(plumbline_optimise_folder target folder)
    if(folder MATCHES "^(hlsl|image|texture|raster)$")
        return()
    elseif(folder MATCHES "^(shader|interpreter|emit|shaderlab|translate|scene|debug|gpu|verify|cli)$")
        target_compile_options(${target} PRIVATE $<$<CONFIG:Release>:-Og>)
    else()
        target_compile_options(${target} PRIVATE $<$<CONFIG:Release>:-O1>)
    endif()
endfunction()

# Has GCC parse the standard headers once, not once for each folder. scripts/lint checks the code
# without them.
function(plumbline_share_standard_headers target)
    if(NOT CMAKE_CXX_COMPILER_ID STREQUAL "GNU" OR CMAKE_CROSSCOMPILING)
        return()
    endif()
    if(NOT TARGET plumbline_standard_headers)
        set(empty ${PROJECT_BINARY_DIR}/standard_headers.cpp)
        file(CONFIGURE OUTPUT ${empty} CONTENT "")
        add_library(plumbline_standard_headers OBJECT ${empty})
        set_target_properties(plumbline_standard_headers PROPERTIES POSITION_INDEPENDENT_CODE ON)
        plumbline_project_options(plumbline_standard_headers)
        target_link_libraries(plumbline_standard_headers PRIVATE OpenMP::OpenMP_CXX)
        target_precompile_headers(plumbline_standard_headers PRIVATE
            <algorithm> <array> <cmath> <filesystem> <functional> <map> <memory> <mutex> <optional>
            <set> <span> <string> <unordered_map> <variant> <vector>)
    endif()
    target_precompile_headers(${target} REUSE_FROM plumbline_standard_headers)
endfunction()

# Sets up the object library that holds one folder of src/.
function(plumbline_compile_folder target folder)
    # Most of a lone file's time, in the compiler and in clang-tidy, would go on its headers.
    set_target_properties(${target} PROPERTIES
        POSITION_INDEPENDENT_CODE ON UNITY_BUILD ON UNITY_BUILD_BATCH_SIZE 0)
    plumbline_project_options(${target})
    plumbline_optimise_folder(${target} ${folder})
    plumbline_share_standard_headers(${target})
    target_compile_options(${target} PRIVATE -fno-semantic-interposition)
    target_link_libraries(${target} PRIVATE OpenMP::OpenMP_CXX)
endfunction()

# plumbline_component(NAME [SOURCES file...] [LIBRARIES library...])
# Compiles one folder of src/ as the target plumbline_NAME and adds it to the library. Without
# SOURCES it takes every .cpp file in the folder.
function(plumbline_component name)
    cmake_parse_arguments(ARG "" "" "SOURCES;LIBRARIES" ${ARGN})
    if(NOT ARG_SOURCES)
        file(GLOB ARG_SOURCES CONFIGURE_DEPENDS *.cpp)
    endif()
    add_library(plumbline_${name} OBJECT ${ARG_SOURCES})
    plumbline_compile_folder(plumbline_${name} ${name})
    target_link_libraries(plumbline_${name} PRIVATE ${ARG_LIBRARIES})
    target_link_libraries(plumbline PRIVATE $<BUILD_INTERFACE:plumbline_${name}>)
endfunction()

# Gives one source file a PL_HAS_ macro for each SIMD build. It is compiled alone, so that adding a
# build recompiles little else.
function(plumbline_name_simd_builds source)
    plumbline_simd_builds(macros)
    list(TRANSFORM macros REPLACE ".+" "PL_HAS_\\0")
    list(TRANSFORM macros TOUPPER)
    set_source_files_properties(${source} PROPERTIES
        COMPILE_DEFINITIONS "${macros}" SKIP_UNITY_BUILD_INCLUSION ON)
endfunction()

# plumbline_lane_sources(NAME BUILDS build... SOURCES file...)
# Adds sources to the library once for each build (see Lanes.cmake). `simd` stands for all of those.
function(plumbline_lane_sources name)
    cmake_parse_arguments(ARG "" "" "BUILDS;SOURCES" ${ARGN})
    plumbline_simd_builds(simd)
    list(TRANSFORM ARG_BUILDS REPLACE "^simd$" "${simd}")
    foreach(build ${ARG_BUILDS})
        set(target plumbline_${name}_${build})
        plumbline_lane_library(${target} ${build} ${ARG_SOURCES})
        plumbline_project_options(${target})
        if(PLUMBLINE_SANITIZE)
            # These checks force every temporary vector into memory, and the build into minutes.
            # Shaders index nothing by lane, so their build on plain floats checks them fully.
            target_compile_options(${target} PRIVATE -fno-sanitize-address-use-after-scope
                -fno-sanitize=null,alignment,object-size,pointer-overflow,vptr)
            if(name STREQUAL "shaders" AND build IN_LIST simd)
                target_compile_options(${target} PRIVATE -fno-sanitize=all)
            endif()
        endif()
        # Parsing Highway and the intrinsics takes longer than compiling most shaders.
        set_target_properties(${target} PROPERTIES UNITY_BUILD ON UNITY_BUILD_BATCH_SIZE 0)
        target_compile_options(${target} PRIVATE $<$<PLATFORM_ID:Linux>:-ftls-model=initial-exec>)
        target_sources(plumbline PRIVATE $<TARGET_OBJECTS:${target}>)
    endforeach()
endfunction()
