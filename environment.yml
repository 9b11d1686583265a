# conda env create -f environment.yml && conda activate heatlab && heatlab start
# The same requirements as pyproject.toml; a test keeps the two in agreement.
name: heatlab
channels:
  - conda-forge
dependencies:
  - python>=3.11
  - anywidget>=0.9.13
  - ipykernel>=6.29
  - ipywidgets>=8.1
  - jupyterlab>=4.2,<5
  - matplotlib>=3.9
  - numpy>=2.0
  - openpyxl>=3.1
  - orjson>=3.10
  - pandas>=2.2
  - pillow>=10.3
  - pint>=0.25
  - psutil>=5.9
  - python-docx>=1.1
  - python-isal
  - rich>=13.7
  - scipy>=1.13
  - xlrd>=2.0
  - pip
  - pip:  # what conda-forge lacks
      - jupyterlab-language-pack-ru-ru>=4.2
      # Not conda-forge's pypandoc: heatlab asks for this one by name, so pip would install it over that.
      - pypandoc-binary>=1.13
      - seuif97>=2.3
      - .
