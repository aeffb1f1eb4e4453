# Runs during `cmake --install`. It installs the manual, with each link that leaves it pointing at an
# installed file. A linked file that no other rule installs is put in the data folder.
#
# Packaging.cmake sets SOURCE_DIR and WORK_DIR, and DOC_DIR, DATA_DIR and INCLUDE_DIR, each of which
# is absolute or relative to the prefix.

cmake_policy(VERSION 3.22)
get_filename_component(prefix "${CMAKE_INSTALL_PREFIX}/" ABSOLUTE)
foreach(folder DOC_DIR DATA_DIR INCLUDE_DIR)
    cmake_path(ABSOLUTE_PATH ${folder} BASE_DIRECTORY "${prefix}")
endforeach()

# Sets `result` to where `file`, a path in the source tree, is installed.
function(plumbline_install_linked file result)
    if(file MATCHES "^(README\\.md$|docs(/|$)|examples(/|$))")
        set(place "${DOC_DIR}/${file}")
    elseif(file MATCHES "^include(/.*|$)")
        set(place "${INCLUDE_DIR}${CMAKE_MATCH_1}")
    elseif(file MATCHES "^schema(/.*|$)")
        set(place "${DATA_DIR}${CMAKE_MATCH_1}")
    else()
        set(place "${DATA_DIR}/${file}")
        cmake_path(GET place PARENT_PATH folder)
        file(INSTALL "${SOURCE_DIR}/${file}" DESTINATION "${folder}" USE_SOURCE_PERMISSIONS)
    endif()
    set(${result} "${place}" PARENT_SCOPE)
    set(CMAKE_INSTALL_MANIFEST_FILES "${CMAKE_INSTALL_MANIFEST_FILES}" PARENT_SCOPE)
endfunction()

file(GLOB_RECURSE pages RELATIVE "${SOURCE_DIR}" "${SOURCE_DIR}/docs/*.md")
foreach(page README.md ${pages})
    cmake_path(GET page PARENT_PATH folder)
    file(READ "${SOURCE_DIR}/${page}" text)
    # A link's bracket would upset the list, so it is hidden meanwhile.
    string(REPLACE "](" "<link>" text "${text}")
    string(REGEX MATCHALL "<link>[A-Za-z0-9_./-]+[)#]" links "${text}")
    list(REMOVE_DUPLICATES links)
    foreach(link ${links})
        string(REGEX MATCH "^<link>(.*)(.)$" link "${link}")
        set(end "${CMAKE_MATCH_2}")
        cmake_path(APPEND folder "${CMAKE_MATCH_1}" OUTPUT_VARIABLE file)
        cmake_path(NORMAL_PATH file)
        string(REGEX REPLACE "/$" "" file "${file}")
        if(NOT EXISTS "${SOURCE_DIR}/${file}" OR file MATCHES "^(\\.\\.|\\.?$|/)")
            continue()
        endif()
        plumbline_install_linked("${file}" place)
        file(RELATIVE_PATH target "${DOC_DIR}/${folder}" "${place}")
        string(REPLACE "${link}" "](${target}${end}" text "${text}")
    endforeach()
    string(REPLACE "<link>" "](" text "${text}")
    file(WRITE "${WORK_DIR}/${page}" "${text}")
    file(INSTALL "${WORK_DIR}/${page}" DESTINATION "${DOC_DIR}/${folder}")
endforeach()
