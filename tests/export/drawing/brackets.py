"""Small designs that are stated with connections, between them using each kind of weld, slant and stack."""

import math

import underframe as uf
from underframe.model.keys.shop import Shop

STEEL = uf.material("S355")


def plate(name, width, height, thickness=8, material=STEEL, **more):
    return uf.Plate(name=name, material=material, thickness=thickness, outline=uf.rectangle(width, height), **more)


def tube(name, section, start, end, **more):
    return uf.Tube(name=name, material=STEEL, section=uf.section(section), path=(start, end), **more)


def bent_shelf():
    """A bent plate with two ribs in it, bolted to a rail."""
    flange = uf.Flange((-90, 80), (90, 80), (uf.Leg(120, 90, name="shelf"),))
    holes = uf.hole_grid("fixing", "M10", x=(-30, 30), y=(-50, 10))
    base = [(-90, -80), (90, -80), (90, 80), (-90, 80)]
    angle = uf.flanged_plate("angle", STEEL, 6, base, [flange], Shop(), holes=holes)
    rib = uf.gusset("rib", STEEL, length=90, height=120, thickness=5, snipe=20)
    a = uf.Assembling("bent-shelf")
    rail = a.given("rail", uf.frame_rail(270, 80, 8, "S500MC", length=600))
    shelf = a.add("angle", angle, own="back", on=rail["web"])
    for name, x in (("left", -70), ("right", 70)):
        faces = (shelf["shelf-front"].moved(x=x), shelf["front"])
        a.weld(f"rib-{name}", a.add(f"rib-{name}", rib, own=("lower-edge", "left-edge"), on=faces), shelf, throat=3)
    a.bolt("fixing", shelf.holes("fixing"), through=rail, thread="M10", head_on=rail)
    return a.done()


def tube_frame():
    """A round chord with a square branch and a leaning one, both coped, and a fin that is stitched on."""
    along = (1, 0, 0)
    lean = math.radians(50)
    cope = (uf.Cope(along, 48.3), None)
    tip = (330 + 260 * math.cos(lean), 0, 260 * math.sin(lean))
    a = uf.Assembling("tube-frame")
    chord = a.add("chord", tube("chord", "CHS 48.3x3.2", (0, 0, 0), (600, 0, 0)))
    post = a.add("post", tube("post", "CHS 33.7x2.6", (120, 0, 0), (120, 0, 220), cuts=cope))
    strut = a.add("strut", tube("strut", "CHS 33.7x2.6", (330, 0, 0), tip, cuts=cope))
    fin = a.add("fin", plate("fin", 400, 60, 5), own="upper-edge", on=chord["bottom"].moved(x=-40))
    a.weld("post", post, chord, throat=3, weldment="frame")
    a.weld("strut", strut, chord, throat=3)
    a.weld("fin", fin, chord, throat=3, stitch=(40, 60))
    return a.done()


def lapped_pad():
    """A pad that is lapped and plugged on a base, a butted tail, and a cover that is screwed into the base."""
    plugs = uf.hole_grid("plug", 16, x=(-25, 25), y=(0,))
    screws = uf.hole_grid("screw", "M8", x=(0,), y=(-25, 25))
    a = uf.Assembling("lapped-pad")
    base = a.add("base", plate("base", 240, 120, 12))
    pad = a.add("pad", plate("pad", 110, 70, 6, holes=plugs), own="back", on=base["front"].moved(x=-45, y=5))
    tail = a.add("tail", plate("tail", 80, 120, 12), at=uf.Placement.at((160, 0, 0)))
    cover = a.add("cover", plate("cover", 50, 90, 5, holes=screws), own="back", on=base["front"].moved(x=70))
    a.weld("lap", pad, base, throat=3, along=(pad["upper-edge"], pad["lower-edge"]), weldment="bed")
    a.weld("plugs", pad, base, kind="plug", along=pad.holes("plug"))
    a.weld("tail", tail, base, kind="butt")
    a.bolt("cover", cover.holes("screw"), into=base, thread="M8", head="socket")
    return a.done()


def site_post():
    """A foot that is welded to the vehicle, with a turned square post and a stay that leans two ways."""
    a = uf.Assembling("site-post")
    deck = a.given("deck", plate("deck", 500, 400, 10))
    foot = a.add("foot", plate("foot", 260, 180, 10), own="back", on=deck["front"].moved(x=40, y=-30))
    square = tube("post", "SHS 50x4", (0, 0, 0), (200, 0, 0))
    post = a.add("post", square, own="start", on=foot["front"].moved(x=-70, y=10, turn=30))
    stay = tube("stay", "CHS 33.7x2.6", (80, -50, 20), (140, 0, 200), cuts=(uf.Mitre((0, 0, 1)), None))
    a.weld("post", post, foot, throat=4, weldment="stand")
    a.weld("stay", a.add("stay", stay), foot, throat=3)
    a.weld("site", foot, deck, throat=5, along=(foot["left-edge"], foot["right-edge"]))
    return a.done()


def mitred_frame():
    """Four mitred sides, an angle across them, and a boss through a plate; bolted through a tube to a hollow beam."""
    corners = [(0, 0, 0), (500, 0, 0), (500, 300, 0), (0, 300, 0)]
    mitres = [uf.Mitre((1, -1, 0)), uf.Mitre((1, 1, 0))]
    a = uf.Assembling("mitred-frame")
    sides = []
    for index, start in enumerate(corners):
        cuts = (mitres[index % 2], mitres[1 - index % 2])
        sides.append(a.add(f"side-{index}", tube(f"side-{index}", "SHS 40x3", start, corners[index - 3], cuts=cuts)))
    for index, side in enumerate(sides):
        a.weld(f"corner-{index}", side, sides[index - 1], kind="butt", weldment="frame")
    rung = a.add("rung", tube("rung", "L 25x25x3", (140, 20, 0), (140, 280, 0)))
    a.weld("rung-near", rung, sides[0], throat=3)
    a.weld("rung-far", rung, sides[2], throat=3)
    web = plate("web", 90, 260, 6, holes=(uf.Hole(0, 30, 30, name="bore"),))
    web = a.add("web", web, at=uf.Placement.at((340, 150, -3)))
    a.weld("web-near", web, sides[0], throat=3)
    a.weld("web-far", web, sides[2], throat=3)
    boss = uf.Turned(name="boss", material=STEEL, outside=(uf.Step(30, 30),), bore=(uf.Step(30, 16),))
    boss = a.add("boss", boss, at=uf.Placement.along((340, 180, -12), (0, 0, 1)))
    a.weld("boss", web, boss, throat=3, along=web["bore"])
    beam = a.given("beam", tube("beam", "SHS 40x3", (-100, 0, -40), (600, 0, -40)))
    places = [sides[0]["top"].moved(x=x) for x in (-180, 180)]
    a.bolt("mount", places, through=beam, thread="M10", spacers=True)
    return a.done()


def leaning_hoop():
    """A bent tube whose path starts at a slant, on two feet."""
    path = ((0, 0, 8), (0, 80, 400), (0, 420, 400), (0, 500, 8))
    level = uf.Mitre((0, 0, 1))
    section = uf.section("CHS 42.4x3")
    bent = uf.Tube(name="hoop", material=STEEL, section=section, path=path, bend_radius=110, cuts=(level, level))
    a = uf.Assembling("leaning-hoop")
    hoop = a.add("hoop", bent)
    for name, y in (("right", 0), ("left", 500)):
        a.weld(name, hoop, a.add(name, plate("foot", 100, 120), at=uf.Placement.at((10, y, 0))), throat=3)
    return a.done()


def tray_on_arms(side="left", places=(90, 290), held=("start", "end")):
    """Two handed angles on a back plate, 340 apart at their holes, with a tray bolted on them."""
    a = uf.Assembling("tray-on-arms")
    rail = a.given("rail", uf.frame_rail(260, 75, 7, "S500MC", length=1000, side=side))
    a.hold(*(rail[name] for name in held))
    fixing = uf.hole_grid("fixing", "M12", x=(-100, 100), y=(-70, 70))
    back = a.add("back", plate("back", 440, 210, holes=fixing), own="back", on=rail["web"])
    a.bolt("fixing", back.holes("fixing"), through=rail, thread="M12")
    angle = tube("arm", "L 50x50x5", (0, 0, 0), (340, 0, 0))
    first = a.add("arm-1", angle, own="start", on=back["front"].moved(x=-170, y=-25, turn=180))
    second = a.add("arm-2", angle, own="end", on=back["front"].moved(x=170, y=-25, turn=180))
    tray = a.add("tray", plate("tray", 540, 300, 4), own="back", on=first["bottom"].moved(x=20, y=170, turn=90))
    for arm, sign in ((first, 1), (second, -1)):
        a.weld(arm.name, arm, back, throat=3, weldment="bracket")
        a.bolt(f"on-{arm.name}", [arm["bottom"].moved(x=sign * (x - 170)) for x in places], through=tray, thread="M8")
    return a.done()


def fork(hole=12, turn=0):
    """A foot with two cheeks 42 apart, and a lever on a pin between them."""
    a = uf.Assembling("fork")
    foot = a.add("foot", plate("foot", 180, 190, 10))
    seat = foot["front"].moved(turn=turn)
    cheek = plate("cheek", 140, 100, holes=(uf.Hole(-20, 10, hole, name="pivot"),))
    cheeks = [a.add(f"cheek-{x}", cheek, own="left-edge", on=seat.moved(x=x, turn=90)) for x in (-25, 25)]
    for each in cheeks:
        a.weld(each.name, each, foot, throat=4, weldment="bracket")
    lever = a.add("lever", tube("lever", "SHS 40x4", (0, 0, 0), (350, 0, 0)), own="start", on=seat.moved(y=10, z=15))
    a.pin("pivot", lever["left"].moved(x=140), cheeks=[each["pivot"] for each in cheeks], diameter=12)
    return a.done()


BRACKETS = {each.__name__: each for each in (bent_shelf, tube_frame, lapped_pad, site_post, mitred_frame, leaning_hoop)}
