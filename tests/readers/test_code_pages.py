import pytest

from underframe.readers.code_pages import code_page

NAMES = {
    "cp1250": ["držák", "ČSN 11 373", "PĚŠÍ LÁVKA", "příčník", "wspornik łożyska", "Größe", "člen", "°C", "ŘÍZENÍ"],
    "cp1252": ["Pièce 2", "Ø20", "plåt", "pequeño", "proteção", "N/mm²"],
    "cp1251": ["Кронштейн", "ПЛАСТИНА", "Ось", "Лист 3 ГОСТ 19903", "ребро жёсткости", "Скорость, км/ч"],
    "cp1253": ["Έλασμα βάσης"],
    "gbk": ["支架板", "底板", "零件1", "左侧板", "连接板", "加强筋"],
    "cp932": ["ブラケット", "取付板", "部品1"],
    "cp949": ["브라켓", "고정판"],
    "cp950": ["支架", "固定板"],
}


@pytest.mark.parametrize(("page", "name"), [(page, name) for page, names in NAMES.items() for name in names])
def test_a_name_is_spelt_as_it_was_written(page, name):
    saved = f"PRODUCT('{name}')".encode(page)
    assert saved.decode(code_page(saved)) == f"PRODUCT('{name}')"
