# All that verifem needs, from conda-forge, for a machine where you are not root:
#   conda env create -f environment.yml && conda activate verifem
name: verifem
channels:
  - conda-forge
  - nodefaults
dependencies:
  - gcc
  - binutils
  - cmake
  - make
  - pkg-config
  - hypre=3.2
  - mpich
  - metis
  - yaml
  - jansson
  - expat
  - zlib
  - hdf5
  - libnetcdf
  - lz4-c
  - check
  - gnuplot
