# Embeds estimator/*/assets/* and the chart library, for asset() in io/shipped.hpp.
function(generate_assets result chart_js)
  file(GLOB_RECURSE files CONFIGURE_DEPENDS ${CMAKE_CURRENT_SOURCE_DIR}/*/assets/*
       ${CMAKE_CURRENT_SOURCE_DIR}/*/*/assets/*)
  set(output ${CMAKE_CURRENT_BINARY_DIR}/assets.cpp)
  add_custom_command(OUTPUT ${output} VERBATIM
    DEPENDS ${files} ${chart_js} ${PROJECT_SOURCE_DIR}/cmake/Embed.cmake
    COMMAND ${CMAKE_COMMAND} "-DFILES=${files}" -DROOT=${CMAKE_CURRENT_SOURCE_DIR}
            -DCHART_JS=${chart_js} -DOUTPUT=${output} -P ${PROJECT_SOURCE_DIR}/cmake/Embed.cmake)
  set_source_files_properties(${output} PROPERTIES COMPILE_OPTIONS -Wno-overlength-strings)
  set(${result} ${output} PARENT_SCOPE)
endfunction()
