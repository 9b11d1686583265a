"""A student who designs a district from the notebook's text alone, with no use of heatlab."""

import math

# The notebook's tables: DN to outer diameter and bore, and the water at the network's mean temperature.
# fmt: off
PIPES = {
    80: (89, 82), 100: (108, 100), 125: (133, 125), 150: (159, 150), 175: (194, 184), 200: (219, 207),
    250: (273, 259), 300: (325, 309), 350: (377, 359), 400: (426, 412), 450: (480, 466), 500: (530, 514),
    600: (630, 614),
}
# fmt: on
WATER = {100: (958.4, 282e-6), 105: (954.7, 267e-6), 110: (950.9, 255e-6)}
FUNCTION = """
def friction_pa_m(flow_kg_s, bore_mm, density_kg_m3, viscosity_pa_s):
    d = bore_mm / 1000
    w = 4 * flow_kg_s / (math.pi * density_kg_m3 * d**2)
    factor = 0.11 * (0.0005 / d + 68 * viscosity_pa_s / (density_kg_m3 * w * d)) ** 0.25
    return factor / d * density_kg_m3 * w**2 / 2
"""
exec(FUNCTION, _written := {"math": math})
friction_pa_m = _written["friction_pa_m"]


class Student:
    """``wider`` is how many sizes above the least every pipe is taken; ``public`` lets k₁ be forgotten."""

    def __init__(self, given, *, wider=0, insulation_mm=60, spare=1.05, public=1.25):
        self.g, self.answers = given, {}
        self.sections = range(1, given["chambers"] + given["quarters"] + 1)
        self.ending_at = {given[f"section{n}_end"]: n for n in self.sections}
        self.loads(public)
        self.pipes(wider)
        self.heads(spare)
        self.substation()
        self.insulation(insulation_mm)
        self.loops()
        self.the_rest()

    def write(self, name, value):
        self.answers[name] = float(f"{value:.4g}")
        return self.answers[name]

    def path(self, node):
        if node == 0:
            return []
        return [*self.path(self.g[f"section{self.ending_at[node]}_start"]), self.ending_at[node]]

    def graph(self, outdoor_c):
        load = (18 - outdoor_c) / (18 - self.g["design_outdoor_c"])
        back = 18 + 64.5 * load**0.8 - 12.5 * load
        return back + (self.g["supply_c"] - 70) * load, back

    def loads(self, public):
        g = self.g
        self.write("mean_day_supply_c", self.graph(g["season_mean_c"])[0])
        tenths = min(range(-100, 80), key=lambda tenths: abs(self.graph(tenths / 10)[0] - 70))
        self.back = self.write("break_return_c", self.graph(self.write("break_point_c", tenths / 10))[1])
        self.flows, total_kw = {}, 0
        for n in range(g["quarters"], 0, -1):
            dwellings = g["heating_w_m2"] * g[f"quarter{n}_floor_area_m2"] / 1000
            heating = self.write("consumer1_heating_kw", public * dwellings)
            ventilation = self.write("consumer1_ventilation_kw", 0.15 * dwellings)
            litres = g[f"quarter{n}_people"] * g["litres_per_day"]
            hot = self.write("consumer1_hot_water_kw", litres * 4.19 * 55 / 86400)
            total_kw += heating + ventilation + hot
            flow = (heating + ventilation) / 4.19 / (g["supply_c"] - 70)
            hot_flow = 1.2 * hot / 4.19 / (70 - self.back) * ((60 - self.back) / 50 + 0.2)
            self.write("consumer1_heating_flow_kg_s", flow)
            self.write("consumer1_hot_water_flow_kg_s", hot_flow)
            for section in self.path(-n):
                self.flows[section] = self.flows.get(section, 0) + flow + hot_flow
        self.write("network_load_kw", total_kw)
        self.write("section1_flow_kg_s", self.flows[1])

    def pipes(self, wider):
        g, water = self.g, WATER[(self.g["supply_c"] + 70) // 2]
        self.dn, self.loss_m = {}, {}
        for n in reversed(self.sections):
            limit = 0.995 * (80 if n <= g["main_sections"] else 300)
            fits = [dn for dn in PIPES if friction_pa_m(self.flows[n], PIPES[dn][1], *water) <= limit]
            self.dn[n] = fits[min(wider, len(fits) - 1)]
            length, bore = g[f"section{n}_length_m"], PIPES[self.dn[n]][1]
            friction = self.write("section1_friction_pa_m", friction_pa_m(self.flows[n], bore, *water))
            # The student reads the other sections' losses from a table, so their fittings are as it has them.
            start = g[f"section{n}_start"]
            zeta = 2 * math.ceil(length / 100) + 0.5 + 0.5 * (g[f"section{n}_end"] < 0)
            zeta += 3 * (n > g["main_sections"] and start > 0)
            equivalent = zeta * (bore / 1000) ** 1.25 / (0.11 * 0.0005**0.25)
            self.loss_m[n] = self.write("section1_head_loss_m", friction * (length + equivalent) / 9807)
        self.answers["diameters"] = dict(sorted(self.dn.items()))

    def bounds(self, lost_m):
        """The least and the greatest head at the source, if each node's is ``lost_m`` higher."""
        least, most = 5, math.inf
        for node, n in self.ending_at.items():
            above = self.g["source_elevation_m"] - self.g[f"section{n}_elevation_m"] + lost_m(node)
            least = max(least, 5 + 3 * self.g.get(f"quarter{-node}_storeys", 0) - above)
            most = min(most, 60 - above) if node < 0 else most
        return least, most

    def heads(self, spare):
        g, answers = self.g, self.answers
        boosters = [(n, head) for head in (5, 10, 15, 20) for n in range(g["chambers"], 1, -1)]
        for section, head in [(0, 0), *boosters]:

            def lost_m(node, pipes=1, section=section, head=head):
                return sum(pipes * self.loss_m[n] - head * (n == section) for n in self.path(node))

            least, most = self.bounds(lost_m)
            if most - least >= 1:
                break
        answers["booster"] = {"section": section, "return_m": head} if head else "none"
        held = max(
            self.write("return_head_m", (least + most) / 2),
            self.write("static_head_m", sum(self.bounds(lambda _node: 0)) / 2),
        )
        hardest = max(lost_m(node, 2) for node in self.ending_at if node < 0)
        head = self.write("pump_head_m", g["source_loss_m"] + hardest + g["consumer_head_m"])
        flow = self.write("pump_flow_m3_h", 3600 * answers["section1_flow_kg_s"] / 978)
        makeup = self.write("makeup_flow_m3_h", 0.0075 * 0.065 * answers["network_load_kw"])
        answers["network_pump"] = {"flow_m3_h": round(spare * flow), "head_m": round(spare * head)}
        answers["makeup_pump"] = {"flow_m3_h": math.ceil(spare * makeup), "head_m": round(spare * held)}

    def substation(self):
        peak = 2.4 * self.answers["consumer1_hot_water_kw"]
        second = peak - self.write("substation_first_kw", peak * (self.back - 10) / 55)
        # With equal flows on its two sides, the second stage has 70 - 60 K all along.
        resistance = 1 / 3500 + self.g["substation_scale_mm"] / 2000
        self.write("substation_second_area_m2", 1000 * second * resistance / 10)

    def insulation(self, thickness_mm):
        g, self.loss_kw = self.g, 0
        soil, depth = 2 * math.pi * g["channel_soil_w_mk"], g["channel_depth_m"]
        for n in reversed(self.sections):
            outer = PIPES[self.dn[n]][0] / 1000
            self.casing = outer + thickness_mm / 500
            own = math.log(self.casing / outer) / (2 * math.pi * g["insulation_conductivity_w_mk"])
            own = self.write("section1_pipe_mk_w", own + math.acosh(2 * depth / self.casing) / soil)
            mutual = math.log(math.hypot(1, 2 * depth / (self.casing + 0.15))) / soil
            loss = (g["supply_c"] + 70 - 2 * g["ground_c"]) / (own + mutual) * g[f"section{n}_length_m"]
            self.loss_kw += self.write("section1_loss_kw", 1.15 * loss / 1000)
        self.answers["insulation_mm"] = thickness_mm

    def loops(self):
        g, length = self.g, self.g["section1_length_m"]
        outer, bore = (mm / 1000 for mm in PIPES[self.dn[1]])
        count = math.ceil(length / 100)
        span, inertia = length / count, 1e8 * math.pi * (outer**4 - bore**4) / 64
        growth = self.write("section1_elongation_mm", 0.012 * span * (g["supply_c"] - g["design_outdoor_c"]))
        for reach in range(2, 30):
            line = 2 * min(40 * outer, span / 2) + 2.5 * reach
            centre = 1.5 * reach**2 / line
            force = 0.5 * growth * 200 * inertia / 1e5 / (7 / 6 * reach**3 - centre**2 * line)
            if 1000 * force * (reach - centre) / (2 * inertia / (100 * outer)) <= 109:
                break
        self.answers["loop_height_m"] = reach
        weight = 9.81 * math.pi / 4 * (7750 * outer**2 - 6850 * bore**2 + 100 * self.casing**2)
        drag = (
            0.4 * (weight + 0.75 * 1800 * 9.81 * g["channel_depth_m"] * math.pi * self.casing) * span / 2000
        )
        self.write("section1_fixed_support_kn", self.write("section1_loop_force_kn", force) + drag)
        pipe_m = 2 * (length + 2 * count * reach) * 1.02
        self.write("section1_steel_t", 7.85 * math.pi / 4 * (outer**2 - bore**2) * pipe_m)

    def the_rest(self):
        g, answers = self.g, self.answers
        main = [g[f"section{n}_elevation_m"] for n in range(1, g["main_sections"] + 1)]
        levels = [-math.inf, g["source_elevation_m"], *main, -math.inf]
        self.write("section1_slope", abs(levels[2] - levels[1]) / g["section1_length_m"])
        answers["vent_count"] = sum(
            a < b > c for a, b, c in zip(levels, levels[1:], levels[2:], strict=False)
        )
        load_mw = self.write("house_load_kw", 1.03 * (answers["network_load_kw"] + self.loss_kw)) / 1000
        output = 11.63 if load_mw < 50 else 23.26
        count = math.ceil(1.002 * max(load_mw / output, 1 + 0.75 * load_mw / output))
        answers["boilers"] = {"output_mw": output, "count": count}
        through = answers["section1_flow_kg_s"] * (70 - self.back) / (g["supply_c"] - self.back)
        self.write("recirculation_kg_s", through * (70 - self.back) / (g["supply_c"] - 70))
        answers["adopt"] = "yes"
