file(GLOB_RECURSE sources CONFIGURE_DEPENDS *.cpp)
plumbline_component(validate SOURCES ${sources})
plumbline_embed(plumbline_validate page/report.html page/report.css page/png.js page/viewer.js)
