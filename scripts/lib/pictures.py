"""The pictures that art is measured on: photographs from scikit-image, and flat graphics drawn here."""

from importlib.metadata import distribution

from PIL import Image, ImageDraw, ImageFont

SIDE = 1000


def photograph(name: str) -> Image.Image:
    return Image.open(str(distribution("scikit-image").locate_file(f"skimage/data/{name}")))


def blank(background: str) -> tuple[Image.Image, ImageDraw.ImageDraw]:
    image = Image.new("RGB", (SIDE, SIDE), background)
    return image, ImageDraw.Draw(image)


def disc() -> Image.Image:
    image, draw = blank("white")
    draw.circle((500, 500), 400, "#1db954")
    draw.polygon([(400, 310), (400, 690), (710, 500)], "white")
    return image


def badge() -> Image.Image:
    image, draw = blank("#14213d")
    draw.regular_polygon((500, 500, 400), 6, fill="#e63946")
    draw.polygon([(570, 220), (340, 540), (480, 540), (430, 780), (660, 450), (520, 450)], "#ffd60a")
    return image


def lettering() -> Image.Image:
    image, draw = blank("#fff3d6")
    font = ImageFont.load_default(270)
    draw.text((500, 370), "OPEN", "#c1121f", font, "mm", stroke_width=12)
    draw.text((500, 650), "DAILY", "#003049", font, "mm", stroke_width=12)
    return image


def cartoon() -> Image.Image:
    image, draw = blank("#7ec8f0")
    draw.rectangle((0, 800, SIDE, SIDE), "#58a63c")
    for ear in ([(250, 420), (270, 130), (460, 290)], [(750, 420), (730, 130), (540, 290)]):
        draw.polygon(ear, "#f28c28", "black", 12)
    draw.ellipse((190, 240, 810, 820), "#f28c28", "black", 12)
    draw.ellipse((350, 560, 650, 780), "white")
    for x in (380, 620):
        draw.circle((x, 470), 70, "white", "black", 10)
        draw.circle((x, 480), 34, "black")
    draw.polygon([(455, 590), (545, 590), (500, 645)], "black")
    draw.arc((410, 600, 590, 730), 20, 160, "black", 12)
    return image


def pictures() -> dict[str, Image.Image]:
    names = ["astronaut.png", "chelsea.png", "coffee.png", "camera.png"]
    names += ["rocket.jpg", "motorcycle_left.png", "horse.png", "logo.png"]
    drawn = {make.__name__: make() for make in (disc, cartoon, lettering, badge)}
    return {name.split(".")[0]: photograph(name) for name in names} | drawn
