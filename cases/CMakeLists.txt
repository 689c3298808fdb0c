# A test for each case, labelled with its folder.
foreach(folder paper theory mms bench)
  file(GLOB cases CONFIGURE_DEPENDS ${folder}/*.yaml)
  verifem_add_cases(${cases} PREFIX ${folder}. LABELS ${folder}
    BASELINES ${PROJECT_SOURCE_DIR}/baselines)
endforeach()
