"""Files in the publishers' layouts. All numbers are made up, and each file is built from them."""

import io
import re
import shlex
import warnings
import zipfile

import openpyxl
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from abm import InputError, InputWarning
from batch.validation.calibration.observations import read_observations

pytestmark = pytest.mark.filterwarnings("error::abm.errors.InputWarning")

YEARS = (2000, 2001, 2002, 2003)
CO2 = dict(zip(YEARS, (368.5, 370.25, 372.75, 375.5), strict=True))
CARBON = dict(zip(YEARS, (6.75, 7.0, 7.25, 7.5), strict=True))
PEOPLE = dict(zip(YEARS, (6_120_000_000, 6_210_000_000, 6_290_000_000, 6_380_000_000), strict=True))
WARMING = dict(zip(YEARS, (0.7, 0.82, 0.88, 0.9), strict=True))
HISTORY = {year: 0.1 * (year % 3 - 1) for year in range(1850, 1901)} | {1950: 0.2} | WARMING
SINCE_1880 = {year: value for year, value in HISTORY.items() if year >= 1880}
TRUTH = {"co2_ppm": CO2, "fossil_emissions": CARBON, "population": PEOPLE, "warming": WARMING}
MONTHS = "Jan,Feb,Mar,Apr,May,Jun,Jul,Aug,Sep,Oct,Nov,Dec"
NOAA = '# Terms of use, "as is\n# The last year may change.\n#\n# CO2 as a mole fraction, in ppm\n'


def lines(row, values):
    return "".join(f"{row(year, value)}\n" for year, value in values.items())


def monthly(row, values, swing):
    """A season that averages out, and a last year that has only just begun."""
    dates = [(year, month) for year in values for month in range(1, 13)] + [(2004, 1)]
    return "".join(
        row(year, month, round(values.get(year, values[2003]) + swing * (month - 6.5), 4)) + "\n"
        for year, month in dates
    )


def across(values, factor=1.0):
    return ",".join(f"{value * factor:.12g}" for value in values.values())


def workbook(sheets):
    book = openpyxl.Workbook()
    for title, rows in sheets.items():
        sheet = book.create_sheet(title)
        for row in rows:
            sheet.append(row)
    saved = io.BytesIO()
    book.save(saved)
    return saved.getvalue()


def archive(**parts):
    saved = io.BytesIO()
    with zipfile.ZipFile(saved, "w", zipfile.ZIP_DEFLATED) as packed:
        for name, text in parts.items():
            packed.writestr(f"{name}.csv", text)
    return saved.getvalue()


def gistemp(values, title="Land-Ocean: Global Means\n"):
    def row(year, value):
        return f"{year}," + f"{value - 0.25:.2f},".replace("0.", ".") * 13 + "***,***,.1,.1,.1"

    last = "2004,.5" + ",***" * 17
    return f"{title}Year,{MONTHS},J-D,D-N,DJF,MAM,JJA,SON\n{lines(row, values)}{last}\n"


def hadcrut(values):
    return HADCRUT_HEADER + lines(lambda y, v: f"{y},{v - 0.36:.4f},-1,1", values)


def noaa_month(year, month, value):
    return f"{year},{month},{year + (month - 0.5) / 12:.4f},{value},1.5,-1,-9.99,-0.99"


HADCRUT_HEADER = (
    "Time,Anomaly (deg C),Lower confidence limit (2.5%),Upper confidence limit (97.5%)\n"
)
GISTEMP_TEXT_HEADER = f"Year {MONTHS.replace(',', '  ')}   J-D D-N   DJF MAM JJA SON  Year\n"
NOAA_MONTHLY = "year,month,decimal date,average,deseasonalized,ndays,sdev,unc\n" + monthly(
    noaa_month, CO2, 0.5
)
WORLD_BANK = (
    '\ufeff"Data Source","World Development Indicators",\n\n"Last Updated Date","2020-01-01",\n\n'
    '"Country Name","Country Code","Indicator Name","Indicator Code","2000","2001","2002","2003",'
    '"2004",\n"Korea, Rep.","KOR","Population, total","SP.POP.TOTL","4","4","4","4","",\n'
    f'"World","WLD","Population, total","SP.POP.TOTL",{across(PEOPLE)},"",\n'
)
IAMC_HEADER = "Model,Scenario,Region,Variable,Unit,2000,2001,2002,2003\n"
IAMC_TOTAL = f"M,A,World,Emissions|CO2,Mt CO2/yr,{across(CARBON, 4100)}\n"
IAMC_PEOPLE = f"M,A,World,Population,million,{across(PEOPLE, 1e-6)}\n"
IAMC = (
    f"{IAMC_HEADER}{IAMC_TOTAL}{IAMC_PEOPLE}M,A,Asia,Population,million,1,2,3,4\n"
    f"M,A,World,Emissions|CO2|Energy,Mt CO2/yr,{across(CARBON, 3400)}\n"
    f"M,A,World,Emissions|CO2|Energy and Industrial Processes,Mt CO2/yr,{across(CARBON, 3664)}\n"
    f"M,A,World,Population|Urban,million,1,2,3,4\nM,A,World,Concentration|CO2,ppm,{across(CO2)}\n"
)
OWID = (
    "country,year,iso_code,population,flaring_co2,co2,co2_including_luc,co2_per_capita\n"
    + "".join(
        lines(
            lambda y, v, n=name, k=k: f"{n},{y},,{PEOPLE[y] / k},370,{v * 3664 / k},3e4,4", CARBON
        )
        for name, k in (("Asia", 2), ("World", 1), ("Zambia", 900))
    )
)
BUDGET = workbook(
    {
        "Summary": [["The budget of 2004"], ["Year by year", 2004]],
        "Global Carbon Budget": [
            ["All values in billion tonnes of carbon per year (GtC/yr). For GtCO2, multiply."],
            ["1 billion tonnes C = 3.664 billion tonnes of CO2"],
            ["GtC/yr"],
            [
                "Year",
                "fossil emissions including carbonation",
                "fossil emissions excluding carbonation",
                "land-use change emissions",
            ],
            *([year, value - 0.1, value, 1.4] for year, value in CARBON.items()),
            ["*The last year is preliminary"],
        ],
        "Fossil Emissions by Category": [
            ["All values in million tonnes of carbon per year (MtC/yr)"],
            ["Year", "fossil.emissions.excluding.carbonation", "Coal", "Cement.emission"],
            *([year, value * 1000, 2400, 200] for year, value in CARBON.items()),
        ],
        "Ocean Sink": [["year", "GCB"], *([year, 2] for year in YEARS)],
    }
)

PUBLISHED = {
    "NOAA annual": ("co2_ppm", NOAA + "year,mean,unc\n" + lines("{},{},0.1".format, CO2)),
    "NOAA annual text": (
        "co2_ppm",
        NOAA + "# year   mean   unc\n  1958 -99.99 0.1\n" + lines("  {}  {}  0.1".format, CO2),
    ),
    "NOAA monthly": ("co2_ppm", NOAA + NOAA_MONTHLY),
    "NOAA monthly without comments": ("co2_ppm", NOAA_MONTHLY),
    "NOAA monthly text": (
        "co2_ppm",
        NOAA
        + "#     decimal  monthly  de-season  #days  st.dev  unc. of\n"
        + "#      date    average   alized          of days  mon mean\n"
        + monthly(noaa_month, CO2, 0.5).replace(",", "   "),
    ),
    "NOAA daily": (
        "co2_ppm",
        NOAA
        + "year,month,day,decimal,average\n"
        + monthly(lambda y, m, v: f"{y},{m},1,{y}.5,{v}\n{y},{m},8,{y}.5,-999.99", CO2, 0.5),
    ),
    "NOAA temperature": (
        "warming",
        "Global Land and Ocean Temperature Anomalies\nUnits: Degrees Fahrenheit\n"
        "Base Period: 1901-2000\nMissing: -999\nYear,Value\n1849,-999\n"
        + lines(lambda y, v: f"{y},{(v - 0.2) * 1.8:.4f}", HISTORY),
    ),
    "GISTEMP": ("warming", gistemp(SINCE_1880)),
    "GISTEMP without its title": ("warming", gistemp(SINCE_1880, "")),
    "GISTEMP text": (
        "warming",
        "  GLOBAL Land-Ocean Temperature Index in 0.01 degrees Celsius  base period: 1951-1980\n\n"
        + "".join(
            GISTEMP_TEXT_HEADER * (year % 20 == 0)
            + f"{year}{f' {round(value * 100) - 25:4}' * 13} ***  **** 1 1 1 {year}\n"
            for year, value in SINCE_1880.items()
        )
        + f"2004   50{'*' * 70}  2004\n\nDivide by 100 to get degrees.\n",
    ),
    "GISTEMP zones": (
        "warming",
        "Year,Glob,NHem,SHem\n" + lines(lambda y, v: f"{y},{v - 0.25:.2f},1,0", SINCE_1880),
    ),
    "HadCRUT5": ("warming", hadcrut(HISTORY)),
    "HadCRUT5 monthly": (
        "warming",
        HADCRUT_HEADER + monthly(lambda y, m, v: f"{y}-{m:02},{v - 0.36:.4f},-1,1", HISTORY, 0.01),
    ),
    "World Bank": ("population", WORLD_BANK),
    "World Bank zip": ("population", archive(API_SP=WORLD_BANK, Metadata_Country="a,b\n1,2")),
    "World Bank DataBank": (
        "fossil_emissions population",
        "Series Name,Series Code,Country Name,Country Code,"
        + ",".join(f"{year} [YR{year}]" for year in (*YEARS, 2004))
        + f'\n"Population, total",SP.POP.TOTL,World,WLD,{across(PEOPLE)},..\n'
        + f'"Population, female",SP.POP.TOTL.FE.IN,World,WLD,{across(PEOPLE, 0.5)},..\n'
        + "CO2 emissions (metric tons per capita),EN.ATM.CO2E.PC,World,WLD,4,4,4,4,..\n"
        + f"CO2 emissions (kt),EN.ATM.CO2E.KT,World,WLD,{across(CARBON, 3.664e6)},..\n"
        + ",,,,\nData from database: World Development Indicators,,,,\n",
    ),
    "World Bank emissions": (
        "fossil_emissions",
        "Country Name,Indicator Name,2000,2001,2002,2003\nWorld,Carbon dioxide (CO2) emissions "
        f"(total) excluding LULUCF (Mt CO2e),{across(CARBON, 3664)}\n",
    ),
    "OWID table": ("fossil_emissions population", OWID),
    "OWID chart": (
        "fossil_emissions",
        "Entity,Code,Year,Annual CO₂ emissions\nIndia,IND,2000,9e8\n"
        + lines(lambda y, v: f"World,OWID_WRL,{y},{v * 3.664e9:.0f}", CARBON),
    ),
    "OWID population": (
        "population",
        "Entity,Code,Year,Population (historical)\nWorld,OWID_WRL,-10000,4000000\n"
        + lines("World,OWID_WRL,{},{}".format, PEOPLE),
    ),
    "OWID temperature": (
        "warming",
        "Entity,Code,Year,Global average temperature anomaly relative to 1961-1990,Upper bound\n"
        + lines(lambda y, v: f"Global,,{y},{v - 0.3:.2f},2\nTropics,,{y},0.1,2", HISTORY),
    ),
    "Global Carbon Budget": ("fossil_emissions", BUDGET),
    "Global Carbon Budget by nation": (
        "fossil_emissions",
        workbook(
            {
                "Territorial Emissions": [
                    ["Fossil CO2 emissions by country (territorial)"],
                    ["All values in million tonnes of carbon per year."],
                    [None, "Albania", "World"],
                    *([year, 1, value * 1000] for year, value in CARBON.items()),
                ]
            }
        ),
    ),
    "IAMC": ("co2_ppm fossil_emissions population", IAMC),
    "IAMC with dates": (
        "fossil_emissions",
        "model,region,variable,unit,"
        + ",".join(f"{year}-01-01 00:00:00" for year in YEARS)
        + f"\nM,World,Emissions|CO2|MAGICC Fossil and Industrial,Gt C / yr,{across(CARBON)}\n",
    ),
    "IAMC with its years first": (
        "co2_ppm",
        f"2000,2001,2002,2003,Variable,Region\n{across(CO2)},Concentration|CO2,World\n",
    ),
    "IAMC diagnostics": (
        "co2_ppm",
        f"{IAMC_HEADER}M,A,World,Diagnostics|MAGICC6|Concentration|CO2,ppm,{across(CO2)}\n",
    ),
    "a title that names the series": (
        "population",
        "World population\nYear,Value\n" + lines("{},{}".format, PEOPLE),
    ),
    "IAMC long": (
        "population",
        "model,scenario,region,variable,unit,year,value\n"
        + lines(lambda y, v: f"M,A,World,Population,billion,{y},{v / 1e9}", PEOPLE),
    ),
    "units in titles": (
        "fossil_emissions population",
        "Year;Population (millions);Fossil CO2 emissions [GtCO2/yr]\n"
        + lines(lambda y, v: f"{y};{PEOPLE[y] / 1e6};{v * 3.664:.4f}", CARBON).replace(".", ","),
    ),
    "a row of units": (
        "fossil_emissions",
        "year,fossil_emissions\n,MtC\n" + lines(lambda y, v: f"{y},{v * 1000}", CARBON),
    ),
    "transposed": ("co2_ppm", f"year,2000,2001,2002,2003\nco2_ppm,{across(CO2)}\n"),
    "marks and codes for gaps": (
        "warming",
        "year,warming\n1990,oops\n2004,***\n2005,-99.99\n2006,9999\n"
        + lines("{},{}".format, WARMING),
    ),
}


@pytest.fixture
def read(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)

    def read(*contents, name="obs", **flags):
        paths = [tmp_path / f"{name}{number}" for number in range(len(contents))]
        for path, content in zip(paths, contents, strict=True):
            path.write_bytes(content.encode() if isinstance(content, str) else content)
        return read_observations(*(path.relative_to(tmp_path) for path in paths), **flags)

    return read


def assert_holds(observations, names):
    assert list(observations.series) == names.split()
    for name, values in observations.series.items():
        assert values.to_dict() == pytest.approx(TRUTH[name], rel=1e-9)


def offered(message, names=""):
    """The first flag in a message about one of these series, as the keyword that it becomes."""
    pattern = f'--(where "|column "({names.replace(" ", "|")}))[^"]*"'
    flag, text = shlex.split(re.search(pattern, str(message))[0])
    return {"columns" if flag == "--column" else "where": [text]}


@pytest.mark.parametrize("layout", PUBLISHED)
def test_a_publishers_layout_is_read_without_a_flag(read, layout):
    names, content = PUBLISHED[layout]
    assert_holds(read(content), names)


def test_files_are_joined_and_what_was_understood_is_printed(cli, tmp_path):
    files = {"a.csv": NOAA_MONTHLY, "b.csv": hadcrut(HISTORY), "c.csv": OWID}
    for name, text in files.items():
        (tmp_path / name).write_text(text)
    done = cli("calibrate", *files, "--check")
    assert done.returncode == 0
    for words in ("2004 left out", "by +0.36 K", "'co2': country 'World'; in MtCO2", "6.12e+09"):
        assert words in done.stdout
    assert sorted(path.name for path in tmp_path.iterdir()) == list(files)
    assert cli("calibrate", *files).returncode == 2


def test_files_with_different_years_of_a_series_add_up(read):
    early, late = "2000,368.5\n2001,370.25\n", "2001,370.25\n2002,372.75\n2003,375.5\n"
    assert_holds(read(f"year,co2_ppm\n{late}", f"year,co2_ppm\n{early}"), "co2_ppm")


def test_of_two_sources_that_differ_the_narrower_file_wins_and_a_flag_takes_the_other(read):
    other = "year,population\n" + lines(lambda y, v: f"{y},{v + 5e7}", PEOPLE)
    with pytest.warns(InputWarning, match="population is taken from obs1") as caught:
        assert read(OWID, other).series["population"][2000] == 6.17e9
    with pytest.warns(InputWarning, match="obs1 was not used"):
        assert_holds(read(OWID, other, **offered(caught[0].message)), "fossil_emissions population")


def table(title, values, factor=1.0, shift=0.0):
    return f"year,{title}\n" + lines(lambda y, v: f"{y},{v * factor + shift:.12g}", values)


NEEDS_A_FLAG = {
    "millions": ("population", table("population", PEOPLE, 1e-6)),
    "MtCO2": ("fossil_emissions", table("fossil_emissions", CARBON, 3664)),
    "emissions named co2": ("fossil_emissions", table("co2", CARBON, 3664)),
    "emissions without a unit": ("fossil_emissions", table("CO2 emissions", CARBON, 3.664)),
    "co2 beside population": (
        "fossil_emissions population",
        "year,co2,population\n" + lines(lambda y, v: f"{y},{v * 3664},{PEOPLE[y]}", CARBON),
    ),
    "a misspelling": (
        "co2_ppm population",
        "year,co2_ppm,poplation\n" + lines(lambda y, v: f"{y},{v},{PEOPLE[y]}", CO2),
    ),
    "another language": (
        "population",
        table("Einwohner: alle", PEOPLE, 1e-3).replace("year", "Jahr"),
    ),
    "no header": ("co2_ppm", lines("{} {} 0.1".format, CO2)),
    "two scenarios": (
        "population",
        IAMC_HEADER + IAMC_PEOPLE + "M,B,World,Population,million,1,2,3,4",
    ),
}


@pytest.mark.parametrize("case", NEEDS_A_FLAG)
def test_what_is_uncertain_is_refused_with_the_flag_that_reads_it(read, case):
    names, content = NEEDS_A_FLAG[case]
    with pytest.raises(InputError) as refusal:
        read(content)
    assert_holds(read(content, **offered(refusal.value, names)), names)


@pytest.mark.parametrize(
    ("name", "content"),
    [
        ("fossil_emissions", table("fossil_emissions", CARBON, 3.664)),
        ("co2_ppm", table("co2_ppm", CO2, 2.124)),
        ("warming", table("warming", WARMING, shift=-0.36)),
    ],
)
def test_a_possible_series_far_from_earths_is_warned_of_with_the_flag(read, name, content):
    with pytest.warns(InputWarning, match="where Earth had about") as caught:
        read(content)
    with warnings.catch_warnings(action="ignore"):
        assert_holds(read(content, **offered(caught[0].message)), name)


@pytest.mark.parametrize("shift", [-0.36, 0.2, 13.7])
def test_warming_is_rebased_by_its_own_early_years(read, shift):
    sparse = dict.fromkeys(range(1850, 1901, 10), 0) | WARMING
    observations = read(table("warming", sparse, shift=shift))
    assert_holds(observations, "warming")
    assert f"rebased to 1850-1900 by {-shift:+.2f} K" in observations.understood[1]


def test_the_scatter_of_a_few_early_years_does_not_move_warming(read):
    assert_holds(read(table("warming", {1850: -0.1, 1900: 0.02} | WARMING)), "warming")


def test_a_known_baseline_without_early_years_is_moved_with_a_warning(read):
    with pytest.warns(InputWarning, match=r"from 1961-1990 by HadCRUT5's \+0.36 K"):
        assert_holds(read(hadcrut(WARMING)), "warming")


WARNED = {
    "baseline is unknown": table("Temperature anomaly", WARMING),
    "2001: 25' is far from the other": table("fossil_emissions", CARBON | {2001: 25}),
    "includes land use": IAMC_HEADER + IAMC_TOTAL + IAMC_PEOPLE,
    "has no World, but 'Asia'": "region,year,co2_ppm\n" + lines("Asia,{},{}".format, CO2),
    "up to 2100 are projections": table("co2_ppm", CO2 | {2100: 600, 2300: 700}),
    "That column was not used": "year,co2_ppm,temperature\n" + lines("{},{},warm".format, CO2),
}


@pytest.mark.parametrize("words", WARNED)
def test_doubts_are_warned_of(read, words):
    with pytest.warns(InputWarning, match=words):
        read(WARNED[words])


REFUSED = [
    ("not of the whole globe", gistemp(SINCE_1880, "Land-Ocean: Northern Hemispheric Means\n"), {}),
    ("not of the whole globe", hadcrut(HISTORY), {"name": "HadCRUT.northern_hemisphere.annual"}),
    ("none of co2_ppm", "year,mean,unc\n" + lines("{},1775.5,1".format, CO2), {}),
    ("none of co2_ppm", NOAA + "year,ann inc,unc\n" + lines("{},1.9,0.1".format, CO2), {}),
    ("none of co2_ppm", table("Sea surface temperature anomaly", WARMING), {}),
    ("none of co2_ppm", table("CO2 emissions from industry (GtC)", CARBON), {}),
    ("N2O'. If one is", f"{IAMC_HEADER}M,A,World,Emissions|N2O,Mt N2ON/yr,{across(CARBON)}", {}),
    ("includes land use", IAMC_HEADER + IAMC_TOTAL.replace("|", " | "), {}),
    ("its unit, 'index'", f"{IAMC_HEADER}M,A,World,Population,index,{across(PEOPLE)}", {}),
    ("2000 left out for lack of", "year,month,co2_ppm\n2000,1,369\n2000,2,370\n", {}),
    ("0 yearly values", "year,month,co2_ppm\n" + lines("{},5,{}".format, CO2), {}),
    ("row 3, column year: '2OO1'", table("co2_ppm", CO2).replace("2001", "2OO1"), {}),
    ("row 2: it has more cells", table("co2_ppm", CO2).replace(".", ","), {}),
    ("'6.750' is ambiguous", "year;fossil_emissions\n2000;6.750\n2001;7.000\n2002;7.250", {}),
    ("no stored result", workbook({"a": [["year", "co2_ppm"], [2000, "=369"]]}), {}),
    ("needs world totals", OWID.replace("World", "Europe"), {}),
    ("appears twice", "year,warming,Warming\n" + lines("{},{},1".format, WARMING), {}),
    ("archive with 2 CSV", archive(a=OWID, b=OWID), {}),
    ("Did you mean 'population'", OWID, {"columns": ["populaton=co2"]}),
    ("Unknown column for warming", OWID, {"columns": ["warming=temp:K"]}),
    ("Unknown unit.*MtCO2", OWID, {"columns": ["fossil_emissions=co2:barrels"]}),
    ("Unknown baseline", OWID, {"columns": ["warming=co2:K above 1940-1950"]}),
    ("must be like", OWID, {"columns": ["co2"]}),
    ("twice", OWID, {"columns": ["population=", "population=co2"]}),
    (
        "could mean.*sheet",
        BUDGET,
        {"columns": ["fossil_emissions=fossil emissions excluding carbonation"]},
    ),
    ("which no table has", OWID, {"where": ["Scenario=A"]}),
    ("Did you mean 'Zambia'", OWID, {"where": ["country=Zambi"]}),
    ("--until is 1999", OWID, {"until": 1999}),
]


@pytest.mark.parametrize(("words", "content", "flags"), REFUSED, ids=[each[0] for each in REFUSED])
def test_refusals_name_the_cause(read, words, content, flags):
    with pytest.raises(InputError, match=words):
        read(content, **flags)


def test_flags_choose_a_sheet_and_leave_out_a_series_or_later_years(read):
    flag = "fossil_emissions=fossil emissions excluding carbonation@by Category"
    observations = read(BUDGET, columns=[flag])
    assert_holds(observations, "fossil_emissions")
    assert "in MtC" in observations.understood[1]
    assert_holds(read(OWID, columns=["population="]), "fossil_emissions")
    assert read(OWID, until=2002).last_year == 2002


def test_a_table_of_every_country_may_exceed_the_usual_limit_of_cells(read):
    padded = OWID.replace("\n", "," * 900 + "\n") + f"Chad,2000{',' * 900}\n" * 2300
    assert padded.count(",") > 2_000_000
    assert_holds(read(padded), "fossil_emissions population")


@settings(max_examples=120)
@given(
    st.sampled_from(list(PUBLISHED)),
    st.floats(0, 1),
    st.integers(0, 40),
    st.text(',"\n #-9e', max_size=3),
)
def any_damage(tmp_path_factory, survivors, layout, where, lost, noise):
    content = PUBLISHED[layout][1]
    content = content.encode() if isinstance(content, str) else content
    cut, path = int(where**3 * len(content)), tmp_path_factory.getbasetemp() / "damaged"
    path.write_bytes(content[:cut] + noise.encode() + content[cut + lost :])
    try:
        with warnings.catch_warnings(action="ignore", category=InputWarning):
            series = read_observations(path).series
    except InputError as error:
        assert str(error).startswith(str(path))
    else:
        assert all(len(values) >= 3 and values.notna().all() for values in series.values())
        survivors.append(layout)


def test_any_damage_gives_numbers_or_a_message(tmp_path_factory):
    any_damage(tmp_path_factory, survivors := [])
    assert len(survivors) >= 10
