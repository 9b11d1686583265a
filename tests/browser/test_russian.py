from playwright.sync_api import expect


def test_jupyterlab_and_the_explorer_speak_russian(start_workbook):
    workbook = start_workbook("ru")
    page = workbook.open()
    expect(page.locator(".lm-MenuBar-item").first).to_have_text("Файл")
    expect(page.locator(".jp-Notebook h1")).to_contain_text("Теплоснабжение")
    workbook.run_all(page)
    panel = page.locator(".heatlab-explorer")
    panel.locator("input").first.fill("-0,41")
    panel.locator("input").first.press("Enter")
    expect(panel).to_contain_text("Подающая линия τ₁: 70,0 °C")
