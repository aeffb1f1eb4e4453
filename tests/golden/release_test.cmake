# Release 1.0's scenes, textures and goldens are as they were released, and the scenes still pass.
# cmake -DROOT=checkout -DPROGRAM=command -DREPORT=folder -P release_test.cmake
#
# The list leaves out the two colour goldens whose relief had wrong shadows. check-packaging runs
# the example plug-in's scene.
file(STRINGS "${CMAKE_CURRENT_LIST_DIR}/release-1.0.sha256" entries REGEX "^[0-9a-f]")
set(changed "")
set(scenes "")
foreach(entry ${entries})
    string(SUBSTRING "${entry}" 0 64 released)
    string(SUBSTRING "${entry}" 66 -1 name)
    set(present "")
    if(EXISTS "${ROOT}/${name}")
        file(SHA256 "${ROOT}/${name}" present)
    endif()
    if(NOT present STREQUAL released)
        string(APPEND changed "  ${name}\n")
    endif()
    if(name MATCHES "^scenes/.*\\.json$")
        list(APPEND scenes "${ROOT}/${name}")
    endif()
endforeach()
if(changed)
    message(FATAL_ERROR "These files of release 1.0 have changed or gone:\n${changed}"
                        "Restore them. A new picture needs a scene with a new name.")
endif()

execute_process(COMMAND ${PROGRAM} test ${scenes} --golden "${ROOT}/golden" --report "${REPORT}"
                RESULT_VARIABLE status OUTPUT_VARIABLE output ERROR_VARIABLE output)
if(NOT status EQUAL 0 OR NOT output MATCHES "[^0-9]24 passed")
    message(FATAL_ERROR "Release 1.0's 24 scenes must match their goldens:\n${output}")
endif()
