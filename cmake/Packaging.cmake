# cmake --install, the find_package files and the Debian package.

include(CMakePackageConfigHelpers)

set(package_folder ${CMAKE_INSTALL_LIBDIR}/cmake/plumbline)

# The program finds its library by a relative path, so the installed tree can be moved.
file(RELATIVE_PATH bin_to_lib ${CMAKE_INSTALL_FULL_BINDIR} ${CMAKE_INSTALL_FULL_LIBDIR})
set_target_properties(plumbline_cli PROPERTIES
    INSTALL_RPATH "$<IF:$<PLATFORM_ID:Darwin>,@loader_path,$ORIGIN>/${bin_to_lib}")

install(TARGETS plumbline plumbline_cli EXPORT plumbline)
install(DIRECTORY include/plumbline TYPE INCLUDE)

set(data_folder ${CMAKE_INSTALL_DATADIR}/plumbline)
install(DIRECTORY schema/ scenes DESTINATION ${data_folder})
# For a debugger to show.
install(DIRECTORY src/shaders DESTINATION ${data_folder}/src PATTERN CMakeLists.txt EXCLUDE)

install(DIRECTORY examples TYPE DOC PATTERN build EXCLUDE)
install(DIRECTORY docs TYPE DOC PATTERN *.md EXCLUDE)
install(CODE "
    set(SOURCE_DIR [[${PROJECT_SOURCE_DIR}]])
    set(WORK_DIR [[${PROJECT_BINARY_DIR}/manual]])
    set(DOC_DIR [[${CMAKE_INSTALL_DOCDIR}]])
    set(DATA_DIR [[${data_folder}]])
    set(INCLUDE_DIR [[${CMAKE_INSTALL_INCLUDEDIR}]])
    include([[${CMAKE_CURRENT_LIST_DIR}/InstallManual.cmake]])")

install(EXPORT plumbline NAMESPACE plumbline:: FILE plumbline-targets.cmake
        DESTINATION ${package_folder})
plumbline_simd_builds(built_simd)
if(NOT built_simd)
    set(built_simd none)
endif()
configure_file(cmake/plumbline-config.cmake.in plumbline-config.cmake @ONLY)
write_basic_package_version_file(plumbline-config-version.cmake COMPATIBILITY SameMajorVersion)
install(FILES ${PROJECT_BINARY_DIR}/plumbline-config.cmake
              ${PROJECT_BINARY_DIR}/plumbline-config-version.cmake
              cmake/GoldenTests.cmake cmake/Lanes.cmake
        DESTINATION ${package_folder})

if(PROJECT_IS_TOP_LEVEL)
    if(CMAKE_SYSTEM_NAME STREQUAL Linux)
        set(CPACK_GENERATOR DEB)
    endif()
    set(CPACK_PACKAGE_CONTACT "The Plumbline project")
    set(CPACK_PACKAGE_DESCRIPTION
        "Renders Unity shaders, materials and scenes to colour and depth images\n"
        "without a GPU, runs golden tests, and checks its results on a Vulkan\n"
        "device. Includes the library, its headers and its CMake package.")
    string(JOIN "" CPACK_PACKAGE_DESCRIPTION ${CPACK_PACKAGE_DESCRIPTION})
    # Stepping through a shader needs the library's debug information.
    set(CPACK_STRIP_FILES OFF)
    set(CPACK_DEBIAN_FILE_NAME DEB-DEFAULT)
    set(CPACK_DEBIAN_PACKAGE_SECTION graphics)
    set(CPACK_DEBIAN_PACKAGE_SHLIBDEPS ON)
    set(CPACK_DEBIAN_PACKAGE_GENERATE_SHLIBS ON)
    set(CPACK_DEBIAN_PACKAGE_GENERATE_SHLIBS_POLICY ">=")
    # Found at run time, so dpkg-shlibdeps cannot see them. Only the GPU commands need them.
    set(CPACK_DEBIAN_PACKAGE_RECOMMENDS "libvulkan1, mesa-vulkan-drivers | vulkan-icd")
    set(CPACK_DEBIAN_PACKAGE_SUGGESTS "cmake, g++, gdb, libhwy-dev")
    include(CPack)
endif()
