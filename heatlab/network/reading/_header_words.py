"""The words that head the columns of a network table, as patterns over a header's lower-case words."""

FILLER = (
    r"of|the|at|in|в|на|по|номер|no|nr|number|pipes?|pipeline|design|supply|труб\w*|тр|да|подающ\w*|под"
    r"|теплосети|сети|расч(етн\w*)?|рас"
)
_SECTION = r"section|segment|sect?|уч|участ(ок|к\w*)|к[ае]"
START = r"from|start|begin(ning)?|нач(ал\w*)?"
_NODE = r"nodes?|point|junction|name|id|уз(ел|л\w*)|точк\w*|камер\w*|наименование|название|имя"
_POINT = r"(node|point|junction|vertex|узел|точка|камера|вершина|пункт)"
_BUILDINGS = r"buildings?|зд|здани\w*|дом\w*|застройки|абонент\w*|потребител\w*"
_PREVIOUS = r"prev(ious)?|parent|preceding|upstream|пред(ыд\w*|ш\w*)?|родител\w*"
_DIAMETER = r"diamet(er|re)|diam?|size|d|д|диам(етр)?|(типо)?размер|сортамент|ф|ø|⌀|∅|φ"
_HEIGHT = "height|высота|выс|h|н"
_AMOUNT = (
    r"load|demand|power|q|g|flow(rate)?|draw|consumption|нагр(узк\w*)?|мощность|расход|отбор|потребление"
    r"|тепловой поток|mdot"
    r"|heating|ventilation|hot ?water|dhw|отопление|вентиляция|гвс"
)
_BOOSTER = r"boost(er)?s?|подкач\w*|повысит\w*|пнс"
_OF_A_BOOSTER = r"head|pumps?|line|h|н|напор|насос\w*|станци\w*|лини\w*"
_RETURN = r"return|обр(ат\w*)?"
_PLANT = r"source|plant|источника|котельной"
PARTS = {
    "heating": r"heating|\bот(оп\w*)?\b|[qg] ?(о|o|от)\b",
    "ventilation": r"vent|вент|[qg] ?[вv]\b",
    "hot_water": r"hot ?water|dhw|гвс?\b|горяч",
}
SCOPES = {
    "node": r"draw|consum|node|building|отбор|потреб|абонент|здани|узл",
    "section": r"section|segment|through|pipe|уч\b|участ|труб|транзит",
}
# Field, variety, the kinds of unit that it takes, the key word, and words that may stand beside it.
FIELDS = (
    ("booster_m", "", "length", _BOOSTER, f"{_OF_A_BOOSTER}|подач\\w*|прям\\w*"),
    ("return_booster_m", "", "length", _BOOSTER, f"{_OF_A_BOOSTER}|{_RETURN}"),
    (
        "hold_return_m",
        "",
        "length",
        "hold|held|подпор\\w*|back ?pressure",
        f"{_RETURN}|head|valve|напор|регулятор\\w*|клапан\\w*|лини\\w*",
    ),
    (
        "zone_static_m",
        "",
        "length",
        "zone static|static (head )?(of )?(the )?zone|статич\\w* (напор |уровень )?зоны",
        "head|line",
    ),
    ("independent", "", "", "independent|независим\\w*", "connection|присоед\\w*|схем\\w*"),
    ("source_kg_s", "", "flow", _PLANT, "flow|output|g|расход|подача|производительность|от"),
    ("source_c", "", "temperature", _PLANT, "temp(erature)?|t|τ|температура|подачи"),
    ("from", "", "", f"{START}|source|от|откуда|из", f"{_NODE}|{_SECTION}"),
    ("from", "", "", f"({_PREVIOUS}) ?(node|узел|узла)|(node|узел) ?1", ""),
    (
        "to",
        "",
        "",
        "to|end|target|destination|downstream|кон(ец|ц\\w*|ечн\\w*)?|до|куда",
        f"{_NODE}|{_SECTION}",
    ),
    ("to", "", "", "node|узел|узла|к узлу|(node|узел) ?2", "name|наименование"),
    # Words that name an end only where no surer column does.
    (
        "from",
        "loose",
        "",
        f"(starting|initial|origin|inlet|first|head|исход\\w*|источник|вход\\w*|питающ\\w*)"
        f"|{_POINT} ?(1|a|а|i|н)",
        f"{_NODE}|{_SECTION}|{_POINT}",
    ),
    (
        "to",
        "loose",
        "",
        f"ending|final|finish|terminal|outlet|second|tail|sink|child|next|consumer"
        f"|приемник|потребитель|выход\\w*|след(ующ\\w*)?|окончание|{_POINT} ?(2|b|б|в|j|к)",
        f"{_NODE}|{_SECTION}|{_POINT}",
    ),
    ("previous", "", "", _PREVIOUS, f"{_SECTION}|n|id"),
    ("section", "", "", f"{_SECTION}|рас(ч|четн\\w*)?", "n|id|name|наименование|обозначение"),
    ("section", "counter", "", "номер|no|n|id|name|pipe", "п|пп|id|name"),
    (
        "length_m",
        "",
        "length",
        "length|len|l|дл(ина)?|протяж\\w*",
        f"{_SECTION}|факт\\w*|план\\w*|(тепло)?трассы|двухтрубном|исчислении",
    ),
    (
        "diameter_mm",
        "bore",
        "length",
        "bore|inner|internal|inside|int|вн|внутр\\w*|[dд] ?(в|i|in)",
        f"{_DIAMETER}|{_SECTION}",
    ),
    (
        "diameter_mm",
        "outer",
        "length",
        "outer|outside|external|od|нар(ужн\\w*)?|внешн\\w*|[dд] ?(н|o|out)|[dд] ?[нn]? ?[xх] ?[sδ]",
        f"{_DIAMETER}|{_SECTION}|[xх]|и|s|δ|толщина|стенки|wall|thickness",
    ),
    (
        "diameter_mm",
        "nominal",
        "length",
        "dn|[dд] ?[уy]|nominal|усл(овн\\w*)?|номинальн\\w*",
        f"{_DIAMETER}|{_SECTION}|проход|bore",
    ),
    ("diameter_mm", "", "length", _DIAMETER, _SECTION),
    ("wall_mm", "", "length", "wall|стенк\\w*", "thickness|толщ(ина)?|s|δ"),
    (
        "roughness_mm",
        "",
        "length",
        "rough(ness)?|шерох\\w*|шер|[kк]|[kкδ] ?(э|экв|e|eq|s|ш)",
        "equivalent|absolute|wall|экв(ив\\w*)?|абс\\w*|коэф\\w*",
    ),
    (
        "zeta",
        "",
        "count",
        "zeta|xi|[ζξ]|кмс|к м с|дзета|(local|minor) (resistances?|loss(es)?)|loss coefficients?"
        "|мест\\w* сопр\\w*",
        f"σ|sum|total|coefficients?|сум\\w*|коэф\\w*|{_SECTION}",
    ),
    (
        "loss_w_mk",
        "",
        "loss",
        "loss(es)?|u|q|[kк]|(тепло)?потер\\w*|теплопередачи",
        "heat|specific|linear|value|coefficient|тепл\\w*|уд(ельн\\w*)?|линейн\\w*|коэф\\w*",
    ),
    (
        "elevation_m",
        "",
        "length",
        "elev(ation)?|altitude|ground|level|z|отм(етк\\w*)?|гео(д|дез\\w*)?|рельеф\\w*",
        f"geodetic|end|земли|местности|поверхности|высот\\w*|абс\\w*|кон(ц\\w*)?|{START}|{_NODE}|{_SECTION}",
    ),
    ("height_m", "", "length", f"({_HEIGHT}) ?({_BUILDINGS})|({_BUILDINGS}) ({_HEIGHT})", ""),
    (
        "storeys",
        "",
        "count",
        "store?ys|stories|floors|эт(аж\\w*)?",
        f"{_BUILDINGS}|{_HEIGHT}|число|кол\\w*|во|n|count",
    ),
    ("storeys", "buildings", "count", "buildings?|здани[яйе]", ""),
    ("height_m", "", "length", "buildings?|здани[яйе]", ""),
    (
        "amount",
        "",
        "power flow",
        _AMOUNT,
        "heat|thermal|mass|water|rate|total|consumer|through|vent|mean|тепл\\w*|воды|сетев\\w*|массов\\w*|сум\\w*"
        "|connected|присоед\\w*|подключ\\w*|договорн\\w*|часов\\w*"
        "|общ\\w*|всего|σ|от(оп\\w*)?|вент\\w*|гв|горяч\\w*|водоснабжение|ср(едн\\w*)?|макс\\w*|max|peak|через|транзит\\w*"
        f"|(?<=[qg])[оoвvр]|(?<=[qg] )[оoвvр]|{_BUILDINGS}|{_NODE}|{_SECTION}",
    ),
)
