import pytest

from heatlab.errors import InputError
from heatlab.physics import loads
from heatlab.physics.water import steam_enthalpy_kj_kg


def test_process_steam_of_the_worked_example():
    heat = loads.process_heat_kw(heat_gj_t=0.71, output_t_month=2000)
    steam = steam_enthalpy_kj_kg(pressure_abs_mpa=0.79, temperature_c=300)
    flow = loads.process_steam_kg_s(load_kw=heat, steam_kj_kg=steam, condensate_share=0.5, condensate_c=80)
    assert heat == pytest.approx(547.8, abs=0.05)
    assert flow == pytest.approx(0.190, abs=0.0005)
    # Steam in, less the returned half at 80 °C and its replacement at 5 °C.
    assert flow * (steam - 0.5 * 4.19 * 80 - 0.5 * 4.19 * 5) == pytest.approx(heat)


def test_the_norm_is_the_default_and_a_band_includes_its_limit():
    found = loads.specific_characteristics(building="offices", volume_m3=[5000, 5001, 15_000, 90_000])
    assert found.heating_w_m3k / 1.163 == pytest.approx([0.43, 0.38, 0.35, 0.32])
    assert found.ventilation_w_m3k / 1.163 == pytest.approx([0.09, 0.08, 0.07, 0.16])


@pytest.mark.parametrize("building", sorted(set(loads.BUILDINGS) - {"dwellings", "schools"}))
def test_the_printed_table_is_the_norm_converted_the_wrong_way(building):
    volumes = [4000, 8000, 12_000, 40_000]
    norm, printed = (
        loads.specific_characteristics(building=building, volume_m3=volumes, table=table).heating_w_m3k
        for table in ("norm", "printed")
    )
    assert printed == pytest.approx(norm / 1.163**2, abs=0.01)


def test_a_building_that_one_table_lacks_points_to_the_other():
    with pytest.raises(InputError, match="other table"):
        loads.specific_characteristics(building="schools", volume_m3=8000, table="printed")
    found = loads.specific_characteristics(building="dwellings", volume_m3=8000, table="printed")
    assert (found.heating_w_m3k, found.ventilation_w_m3k) == (0.29, 0)


def test_the_climate_correction_is_interpolated_and_scales_the_load():
    assert loads.climate_correction(design_outdoor_c=[-10, -27.5, -50]) == pytest.approx([1.45, 1.04, 0.82])
    load = loads.heating_kw(
        volume_m3=1000, heating_w_m3k=0.5, indoor_c=20, design_outdoor_c=-20, correction=1.17
    )
    assert load == pytest.approx(23.4)


def test_a_seasonal_load_stays_between_nothing_and_design():
    found = loads.seasonal_load_kw(design_kw=100, indoor_c=18, design_outdoor_c=-22, outdoor_c=[25, -2, -34])
    assert found == pytest.approx([0, 50, 100])


def test_a_lost_minus_sign_is_refused():
    with pytest.raises(InputError, match="warmer than outdoors"):
        loads.heating_kw(volume_m3=1000, heating_w_m3k=0.5, indoor_c=18, design_outdoor_c=34)


def test_dwellings_are_interpolated_by_volume_and_age():
    def kcal(**given):
        return loads.specific_characteristics(building="dwellings", **given).heating_w_m3k / 1.163

    assert kcal(volume_m3=[50, 400, 10_000, 12_500, 90_000]) == pytest.approx([0.92, 0.745, 0.39, 0.38, 0.34])
    assert kcal(volume_m3=10_000, built=[1957, 1958]) == pytest.approx([0.33, 0.39])
    with pytest.raises(InputError, match="built is 57"):
        kcal(volume_m3=10_000, built=57)
