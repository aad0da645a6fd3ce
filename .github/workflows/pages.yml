name: pages

on:
  push:
    branches: [main]
  workflow_dispatch:

permissions:
  contents: read

concurrency:
  group: pages
  cancel-in-progress: false

jobs:
  build:
    # A copy of the course that has not switched Pages on publishes nothing, and sees no failure.
    if: github.event.repository.has_pages || github.event_name == 'workflow_dispatch'
    runs-on: ubuntu-latest
    timeout-minutes: 20
    permissions:
      contents: read
      pages: read
    steps:
      - uses: actions/checkout@v5
      - uses: actions/setup-python@v6
        with:
          python-version: "3.13"
      - uses: actions/configure-pages@v6
        id: pages
      - name: Build, with Pyodide from its official release
        env:
          ADDRESS: ${{ steps.pages.outputs.base_url }}
        run: env -u SIRLAB_PYODIDE python run.py site site --url "$ADDRESS"
      - name: Refuse a site that holds a copy of Pyodide
        run: test -z "$(find site -name 'pyodide.asm.*' -o -name 'python_stdlib.zip')"
      - uses: actions/upload-pages-artifact@v5
        with:
          path: site

  publish:
    needs: build
    runs-on: ubuntu-latest
    permissions:
      pages: write
      id-token: write
    environment:
      name: github-pages
      url: ${{ steps.deploy.outputs.page_url }}
    steps:
      - uses: actions/deploy-pages@v5
        id: deploy
