"""Where a source cannot be reproduced: its place, what it prints, and what we do."""

from notation.messages import _

MISPRINTS = (
    (
        _("Pilkey: flat fillet in bending"),
        _("The last term of C_4, for h/r ≤ 2, is −0.200."),
        _("We use +0.200. It restores K_t = 1 at the limit, and joins the fit’s two pieces."),
    ),
    (
        _("Galeano: the S-N line"),
        _("The coefficient a lacks the cube on S_e."),
        _("We use the line that passes through both of its ends."),
    ),
    (
        _("Galeano: Gerber’s curve and the yield line"),
        _("Their printed intersection does not satisfy their equations."),
        _("We do not use it. Each limit is solved along the load line."),
    ),
    (
        _("Theses on crack growth"),
        _("McEvily’s law and the shear stress at the tip are garbled."),
        _("We use the standard forms."),
    ),
    (
        _("AISI 4340 thesis: critical cracks"),
        _("4256 µm at 820 MPa, which follows from 0.281 as Toribio’s first constant."),
        _("We use his 0.821, which gives 2911 µm. Lives hardly change."),
    ),
    (
        _("AISI 4340 thesis: transition cracks"),
        _("169.2, 196.6, 230.9 and 246.7 µm, which give back only 90 % of the tested lives."),
        _("We solve for them as it describes: 168, 187, 223 and 241 µm. Its own can be given."),
    ),
    (
        _("AISI 4340 thesis: Henry’s totals"),
        _("Tests 2 and 12 each have a miscopied block, and test 15 has 74,269 cycles."),
        _("We follow the equations: 162,559, 102,451 and 78,740 cycles."),
    ),
    (
        _("AISI 4340 thesis: Henry past failure"),
        _("Fatigue limits such as −25,232 MPa."),
        _("We stop at failure."),
    ),
    (
        _("AISI 4340 thesis: Henry’s constant"),
        _("Its k_0 gives 34,680 cycles where the tests gave 73,950."),
        _("We keep it as the default, warn of it, and offer a constant for each level."),
    ),
    (
        _("García and Martínez: plain Ti-6Al-4V"),
        _(
            "Basquin’s constants are 2573.95 and −0.1235, but the printed lives give 2420 and "
            "−0.1177."
        ),
        _("We fit the lives, so K_f against life also differs from theirs."),
    ),
    (
        _("García and Martínez: strength"),
        _("1219 MPa is a true stress at the greatest load."),
        _("The library has the certificate’s S_ut, 1133 MPa."),
    ),
    (
        _("The study of small notches: copper"),
        _("39.1 and 34.9 MPa at radii of 500 and 800 µm."),
        _(
            "We follow the formula, which gives 40.2 and 41.5 MPa, and warn that the core is too "
            "small."
        ),
    ),
    (
        _("Suárez Soler: toughness"),
        _("Two tables disagree, and several cracks are outside the range of ASTM E399."),
        _(
            "We keep both tables, and mark those tests invalid. The band against hardness uses "
            "the second."
        ),
    ),
    (
        _("Suárez Soler: notched bars"),
        _("The predicted loads are 4 to 8 % above those by Tada’s factor."),
        _("Tada’s is our default, and Dieter’s can be chosen."),
    ),
)
