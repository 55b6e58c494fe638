# conda env create -f environment.yml
name: mpa-core
channels:
  - conda-forge
dependencies:
  - python>=3.11
  - ipykernel>=7.0
  - ipython>=8.30
  - ipywidgets>=8.1
  - jinja2>=3.1
  - jupyter_client>=8.6
  - matplotlib>=3.10
  - nbformat>=5.10
  - numpy>=2.2
  - openpyxl>=3.1
  - pandas>=2.2
  - papermill>=2.7
  - pillow>=11.0
  - pyyaml>=6.0
  - scipy>=1.15
  - tqdm>=4.66
  - xlsxwriter>=3.2
  - jupyterlab>=4.4
  - pip
  - pip:
      - --editable .
