# How the project's own targets are compiled.

# Warnings, floating-point rules and sanitizers for one target.
function(plumbline_project_options target)
    target_compile_features(${target} PRIVATE cxx_std_20)
    target_include_directories(${target} PRIVATE
        ${PROJECT_SOURCE_DIR}/include ${PROJECT_SOURCE_DIR}/src)
    target_compile_options(${target} PRIVATE
        -Wall -Wextra -Wconversion -Wno-sign-conversion $<$<BOOL:${PLUMBLINE_WERROR}>:-Werror>
        -ffp-contract=off -fno-math-errno -fno-trapping-math)
    if(PLUMBLINE_SANITIZE)
        target_compile_options(${target} PRIVATE
            -fsanitize=${PLUMBLINE_SANITIZE} -fno-sanitize-recover=all -fno-omit-frame-pointer)
        target_link_options(${target} PRIVATE -fsanitize=${PLUMBLINE_SANITIZE})
    endif()
endfunction()

# -O2 takes twice as long to compile as -O1, so in a Release build only the folders that loop over
# pixels get it. Those that mostly wait for a driver, a compiler or a person get still less.
function(plumbline_optimise_folder target folder)
    if(folder MATCHES "^(hlsl|image|texture|raster)$")
        return()
    elseif(folder MATCHES "^(emit|shaderlab|translate|debug|gpu)$")
        target_compile_options(${target} PRIVATE $<$<CONFIG:Release>:-Og>)
    else()
        target_compile_options(${target} PRIVATE $<$<CONFIG:Release>:-O1>)
    endif()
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
    # Most of a file's time, in the compiler and in clang-tidy, goes on the standard headers.
    set_target_properties(plumbline_${name} PROPERTIES
        POSITION_INDEPENDENT_CODE ON UNITY_BUILD ON UNITY_BUILD_BATCH_SIZE 0)
    plumbline_project_options(plumbline_${name})
    plumbline_optimise_folder(plumbline_${name} ${name})
    target_compile_options(plumbline_${name} PRIVATE -fno-semantic-interposition)
    target_link_libraries(plumbline_${name} PRIVATE OpenMP::OpenMP_CXX ${ARG_LIBRARIES})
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
