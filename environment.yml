# conda env create -f environment.yml
name: mpa-core
channels:
  - conda-forge
dependencies:
  - python>=3.11
  - fonttools>=4.50
  - ipykernel>=7.0
  - ipython>=8.30
  - ipywidgets>=8.1
  - jinja2>=3.1
  - jupyter_client>=8.6
  - latex2mathml>=3.77
  - markupsafe>=2.1
  - matplotlib>=3.10
  - mistune>=3.1
  - nbformat>=5.10
  - numpy>=2.2
  - openpyxl>=3.1
  - pandas>=2.2
  - papermill>=2.7
  - pillow>=11.0
  - psutil>=5.9
  - pygments>=2.18
  - pyyaml>=6.0
  - scipy>=1.15
  - tqdm>=4.66
  - xlsxwriter>=3.2
  - jupyterlab>=4.4
  - pip
  - pip:
      - --editable .
