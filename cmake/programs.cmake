# SPDX-License-Identifier: GPL-2.0-only
function(fiwi_add_program name source)
  add_executable(${name} ${source})
  # As in an ns-3 tree, a program may use any module; the linker keeps those that it does use.
  target_link_libraries(
    ${name} PRIVATE fiwi -Wl,--as-needed ${libinternet} ${libinternet-apps} ${libapplications}
    ${libtraffic-control} ${libflow-monitor} ${libconfig-store} ${libpoint-to-point} ${libcsma}
    ${libbridge} ${libwifi} ${liblte} ${libspectrum} ${libbuildings} ${libantenna}
  )
endfunction()

# Every .cc file of scratch/ and examples/ is a program of its own name.
file(GLOB programs CONFIGURE_DEPENDS scratch/*.cc examples/*.cc)
foreach(source IN LISTS programs)
  get_filename_component(name ${source} NAME_WLE)
  fiwi_add_program(${name} ${source})
  list(APPEND fiwi_programs ${name})
endforeach()
