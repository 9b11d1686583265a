"""Tables that must be refused, with the place and the mend."""

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from heatlab import InputError
from heatlab.network.reading._reader import read_network_file


def complaint(table):
    with pytest.raises(InputError) as refusal:
        read_network_file(table.encode(), name="net.csv")
    return str(refusal.value)


@pytest.mark.parametrize(
    ("table", "words"),
    [
        ("a,b\n1,2\n", "Name the columns “from”"),
        ("from,to,zeta\nS,A,1\n", "row 1: No column gives the length"),
        ("from,length_m\nS,1\n", "No column gives the end node"),
        ("from,to,length_m,L\nS,A,1,2\n", "C “length_m”, D “L” each seem to give the length"),
        ("from,to,length ft\nS,A,1\n", "column C “length ft”: This unit is not read"),
        ("from,to,length_m\n,,km\nS,A,1\n", "“length_m, km”: This unit is not read"),
        ("from,to,length_m,flow m3/h\nS,A,1,2\n", "one of these: t/h, kg/s"),
        ("from,to,length_m,load\nS,A,1,2\n", "column D “load”: The unit is not stated"),
        ("from,to,length_m,zeta\nS,A,1,9,3\n", "row 2: The row has more cells"),
        ("from,to,length_m,zeta,load_kw\nS,A,1,9,3,\nA,B,1,9,3\n", "row 2: The row has more cells"),
        ("from,to,length_m\nS,A,\n", "row 2, column C “length_m”: The length is missing"),
        ("from,to,length_m\nS,A,5\nA,,\n", "row 3, column B “to”: The name is missing"),
        ("from,to,length_m\nS,A,5\n,B,5\nB,C,5\n", "row 3, column A “from”: The start is missing"),
        ("from,to,length_m,z\n,Plant,,1\nS,A,5,\n", "at the source “Plant”"),
        ("from,to,length_m\nS,S,5\n", "where it starts"),
        ("from,to,length_m,diameter_mm\nS,A,5,0.1\n", "0.1 mm, but must be from 5 to 3000 mm"),
        ("from,to,length_m,diameter_mm\nS,A,5,0\n", "Leave the cell empty"),
        ("from,to,length_m,diameter_mm\nS,A,5,2x150\n", "is no pipe size"),
        ("from,to,length_m,DN\nS,A,5,90\n", "DN 90"),
        ("from,to,length_m,OD\nS,A,5,110\n", "Write its wall too"),
        ("from,to,length_m,d,k\nS,A,5,50,30\n", "column E “k”: The roughness"),
        ("from,to,length_m,load_kw,draw_kg_s\nS,A,5,1,2\n", "both a load and a flow"),
        (
            "from,to,length_m,storeys\nS,A,5,2\nS,A,6,3\n",
            "row 3, column D “storeys”: Row 2 gives “A” another",
        ),
        ("from,to,length_m\nS,A,5\nC,D,5\nB,C,5\n", "row 4, column A “from”: These nodes are cut off"),
        ("from,to,L,G t/h\nS,A,5,9\nA,B,5,4\nA,C,5,5\n", "can be read in two ways"),
        ("from,to,L,start z,z\nS,A,5,1,2\nA,B,5,3,4\n", "D “start z”: Row 2 gives “A” another value: 2 m"),
        ("from,to,L,Qот кВт,Qгвс ср кВт,Qгвс макс кВт\nS,A,5,1,2,3\n", "Columns E “Qгвс ср кВт”, F"),
        ("section,previous,L\n1,,5\n1,1,5\n", "is in row 2 too"),
        ("section,previous,L\n1,,5\n2,7,5\n", "row 3, column B “previous”: The section before this one"),
        ("section,previous,L\n1,,5\n2,3,5\n3,2,5\n", "cut off"),
        ("section,previous,L\n1,2,5\n2,1,5\n", "no first one"),
        ("section,L\n1-2,5\n2-3,5\n3-4-5,5\n", "row 4, column A “section”: “3-4-5” does not name two ends"),
    ],
)
def test_one_fault_gives_one_line(table, words):
    message = complaint(table)
    assert words in message
    assert message.startswith("net.csv")
    assert "\n" not in message


def test_all_faults_are_listed_at_once_in_the_order_of_the_rows():
    lines = complaint("Title\n\nfrom,to,length_m,load_kw\nS,A,ten,1\nX,Y,5,1\nA,B,-5,NaN\n").splitlines()
    assert [line.split(":")[0] for line in lines] == [
        "Faults to mend",
        "- net.csv, row 4, column C “length_m”",
        "- net.csv, row 5, column A “from”",
        "- net.csv, row 6, column C “length_m”",
        "- net.csv, row 6, column D “load_kw”",
    ]


CELLS = st.sampled_from(
    ["", "", "-", "0", "1", "2", "3", "50", "-1", "A", "B", "1-2", "108x4", "5 kW", "Итого", "Ф"]
)
OPTIONAL = [
    "L",
    "d",
    "DN",
    "OD",
    "wall",
    "k",
    "z",
    "Здания",
    "Q, kW",
    "G",
    "draw_kg_s",
    "section flow t/h",
    "",
]


@settings(derandomize=True, max_examples=300, deadline=None, database=None)
@given(
    st.sampled_from(["from;to;length", "section;previous;length", "section;length", "to;from"]),
    st.lists(st.sampled_from(OPTIONAL), max_size=3),
    st.lists(st.lists(CELLS, min_size=1, max_size=6), min_size=1, max_size=4),
)
def test_any_table_is_read_or_refused_by_name(ends, optional, rows):
    table = "\n".join(";".join(row) for row in [[ends, *optional], *rows])
    try:
        network = read_network_file(table.encode(), name="net.csv").network
    except InputError as error:
        assert "net.csv" in str(error)
    else:
        assert (network.length_m > 0).all()
