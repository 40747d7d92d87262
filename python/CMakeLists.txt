# The Python package. The install component `python` is the content of its wheel.
find_package(Python 3.11 REQUIRED COMPONENTS Interpreter Development.Module)
find_path(PYBIND11_HEADERS pybind11/pybind11.h REQUIRED)

Python_add_library(sortscape_python MODULE WITH_SOABI core.cpp)
target_include_directories(sortscape_python SYSTEM PRIVATE ${PYBIND11_HEADERS})
target_compile_definitions(sortscape_python PRIVATE SORTSCAPE_VERSION="${PROJECT_VERSION}")
target_link_libraries(sortscape_python PRIVATE sortscape_library)
set_target_properties(sortscape_python PROPERTIES OUTPUT_NAME _core INSTALL_RPATH $ORIGIN UNITY_BUILD OFF)
add_dependencies(sortscape_python sortscape)

# The library and the program both find share/sortscape from where they lie.
set(wheel COMPONENT python EXCLUDE_FROM_ALL)
install(TARGETS sortscape_python DESTINATION sortscape ${wheel})
install(FILES $<TARGET_FILE:sortscape_library> DESTINATION sortscape RENAME libsortscape.so.1 ${wheel})
install(PROGRAMS $<TARGET_FILE:sortscape> DESTINATION sortscape/bin ${wheel})
install(FILES hwcomponents_sortscape.py DESTINATION . ${wheel})
install(DIRECTORY sortscape DESTINATION . ${wheel} PATTERN __pycache__ EXCLUDE)
install(DIRECTORY ../tech ../configs ../sweeps ../synthesis ../examples DESTINATION sortscape/share/sortscape ${wheel})
