"""The words that labs and testing machines write, in English, Spanish, German and French.

Each key is one or more terms, and its value lists the spellings that mean them, between commas, in
lower case and without accents. A term is also a spelling of itself. `wording` splits run-together
words such as "Spannungsamplitude" or "Fmax", so they need no entry.
"""

# These say what a column is. A heading with one that a column does not expect is not that column.
SUBJECTS = {
    # How a cycle is measured.
    "amplitude": "amplitudes, amp, ampl, alternating, alt, amplitud, alternante, alterno, alterna, "
    "ausschlag, alternee, half range, semi range, range halved, semirango, demi etendue",
    "range": "ranges, delta, peak to peak, pk pk, p p, pp, double amplitude, twice amplitude, "
    "rango, intervalo, variacion, pico a pico, doble amplitud, schwingbreite, doppelamplitude, "
    "etendue, plage, crete a crete",
    "max": "maximum, maximal, maxi, peak, upper, maximo, maxima, pico, superior, maximale, ober, "
    "obere, crete",
    "min": "minimum, minimal, mini, valley, trough, lower, minimo, minima, valle, inferior, "
    "minimale, unter, untere",
    "mean": "midrange, medio, media, mittel, mittlere, moyenne, moyen",
    "ratio": "r, rratio, relacion, razon, cociente, verhaltnis, verhaeltnis, rapport",
    "log": "log10, lg, logarithm, logaritmo",
    "true": "real, verdadero, verdadera, wahre, wahr, vraie, rationnelle",
    # What is measured.
    "stress": "stresses, s, sigma, sig, esfuerzo, esfuerzos, tension, tensiones, spannung, "
    "spannungen, contrainte, contraintes",
    "stress amplitude": "sa, s a, sigma a, siga, sigmaa, stress a, salt, delta sigma halved, "
    "delta s halved, half stress range",
    "stress range": "sr, ds, dsigma, twice sa, twice s a, twice sigma a",
    "stress mean": "sm, s m, sigma m, sigmam",
    "stress max": "sigma o",
    "load": "loads, force, forces, p, f, load cell, loadcell, carga, fuerza, kraft, last, "
    "belastung, charge, effort",
    "load amplitude": "fa, f a, p a",
    "load mean": "fm, pm, f m, p m",
    "load range": "dp",
    "load pq": "pq, fq, p q, f q, p5, f5",
    "moment": "momento, biegemoment, bending moment, momento flector",
    "torque": "par, drehmoment, couple",
    "cycles": "cycle, cyc, life, lives, lifetime, endurance, n, ciclos, ciclo, vida, duracion, "
    "zyklen, zyklus, lastspiele, lastspiel, lastwechsel, schwingspiele, schwingspiel, lebensdauer, "
    "vie, duree de vie, revolutions",
    "cycles fracture": "nf, n f, n r",
    "reversals": "twice n, twice nf, twice n f, half cycles, inversiones, reversiones, semiciclos, "
    "segments",
    "strain": "strains, e, eps, epsilon, deformacion, deformacion unitaria, dehnung, deformation",
    "displacement": "disp, displ, travel, deflection, lvdt, desplazamiento, recorrido, weg, "
    "deplacement",
    "extension": "elongation, dl, delta l, standard travel, alargamiento, elongacion, "
    "recorrido estandar, standardweg, verlangerung, langenanderung, allongement, course standard",
    "crosshead": "cross head, xhead, stroke, position, actuator, carrera, posicion, cabezal, "
    "cruceta, travesano, traverse, kolben, course",
    "extensometer": "ext, extenso, extensometro, extensometre, feindehnung, dehnungsaufnehmer, "
    "gauge elongation, gage elongation, gauge extension, gage extension",
    "extensometer channel": "clip gauge, clip gage",
    "transverse": "trans, lateral, transversal, quer, transversale",
    "crack": "a, cracks, grieta, fisura, riss, fissure, anriss, fissuration",
    "crack whole": "twice a",
    "whole": "tip to tip, punta a punta",
    "growth": "increment, advance, propagation, crecimiento, incremento, avance, propagacion, "
    "zuwachs, fortschritt, wachstum, croissance, avancee",
    "crack growth": "da",
    "crack growth rate": "da dn, dadn, delta a delta n, fcgr",
    "intensity": "k, ki, sif, stress intensity, intensidad, intensidad de tensiones, "
    "intensidad de esfuerzos, spannungsintensitat, intensite, intensite de contrainte",
    "intensity range": "dk",
    "rate": "speed, velocity, velocidad, tasa, geschwindigkeit, vitesse",
    "time": "t, elapsed time, tiempo, zeit, temps, timestamp",
    "date": "fecha, datum",
    "frequency": "freq, frecuencia, frequenz, frequence",
    "modulus": "modulo, modul, module",
    "yield": "sy, ys, fluencia, streckgrenze, dehngrenze",
    "ultimate": "uts, sut, su, rm, ultimo, ultima, zugfestigkeit",
    "strength": "resistencia, festigkeit, resistance",
    "limit": "limite, grenze, grenz",
    "hardness": "hrc, dureza, harte, durete",
    "toughness": "kic, k1c, kc, kq, tenacidad, bruchzahigkeit, tenacite",
    "kt": "k t, scf, stress concentration, formzahl, concentracion de tensiones, "
    "concentracion de esfuerzos, concentration de contrainte",
    "error": "deviation, std, stdev, sd, uncertainty, desviacion, abweichung, ecart, command, "
    "setpoint, predicted, prediction, residual, plastic, equivalent, effective, eff, normalized, "
    "normalised, equivalente, efectivo, efectiva, plastica",
    "proportion": "aspect, poisson, poissons, formula, a ratio, amplitude ratio, strain ratio",
    # Sizes.
    "diameter": "dia, diam, d, d0, diametro, durchmesser, diametre",
    "diameter final": "df, du",
    "width": "w, w0, ancho, anchura, breite, largeur",
    "thickness": "b, t, t0, espesor, grosor, dicke, epaisseur",
    "area": "a0, s0, cross section, cross sectional, crosssection, seccion transversal, "
    "querschnitt, flache, aire",
    "gauge": "gage, l0, lo, le, calibrada, messlange, base de mesure, entre reperes, "
    "initial length, original length, longitud inicial, longueur initiale, anfangslange",
    "gauge final": "lf, lu",
    "parallel": "lc, paralela, versuchslange",
    "radius": "radio, rayon, fillet, acuerdo, conge",
    "depth": "profundidad, tiefe, profondeur",
    "final": "after, despues, nach, finale",
    "hollow": "tube, tubular, pipe, bore, wall, inner, inside, tubo, hueca, pared, interior, rohr, "
    "bohrung, innen, wand, creuse, hole, agujero",
    "groove": "bn, grooves, grooved, ranura, ranuras, seitenkerben",
    # The outcome of a test.
    "runout": "runouts, run out, run outs, ro, r o, survived, survivor, survives, unbroken, "
    "unfailed, dnf, dnb, suspended, suspension, nofailure, suspendido, suspendida, sobrevive, "
    "sobrevivio, superviviente, durchlaufer, durchlaeufer, dl, ungebrochen, uberlebt, survie, "
    "uncracked, arrow, still running, grenzlastspielzahl",
    "censored": "censor, censoring, cens, censurado, censurada, censura, zensiert, censure",
    "broke": "failed, fail, fails, fractured, broken, breaks, ruptured, cracked, snapped, fallo, "
    "fallada, fallado, rota, roto, rompe, rompio, romper, romperse, fallar, fracturada, "
    "fracturo, gebrochen, ausgefallen, rompu, rompue, casse, cassee, failing, breaking",
    "fracture": "failure, failures, break, rupture, falla, rotura, fractura, bruch, ausfall, "
    "versagen",
    "outcome": "result, status, state, resultado, estado, ergebnis, resultat, etat, statut",
    "event": "evento",
    "origin": "initiation, location, site, mode, origen, iniciacion, ubicacion, lugar, modo, ort, "
    "ausgang, amorcage",
    # Conditions, which set one series of tests apart from another.
    "temperature": "temp, temperatura, temperatur, rt",
    "environment": "medium, atmosphere, ambiente, entorno, umgebung, environnement, milieu",
    "material": "alloy, grade, aleacion, werkstoff, legierung, materiau, alliage, nuance",
    "treatment": "heat treatment, condition, temper, coating, peening, tratamiento, condicion, "
    "recubrimiento, behandlung, zustand, traitement, peened, unpeened, as built, annealed, "
    "granallado, recocido",
    "orientation": "direction, orientacion, direccion, orientierung, richtung",
    "loading": "solicitacion, beanspruchung, sollicitation, chargement",
    "channel": "ch, chan, sensor, gauge, gage, side, canal, galga, lado, kanal, aufnehmer, voie, "
    "jauge",
    "geometry": "shape, geometria, forma, geometrie, forme",
    "notch": "notched, unnotched, entalla, entallada, entalladas, muesca, kerbe, kerb, gekerbt, "
    "ungekerbt, entaille, entaillee",
    "finish": "surface, acabado, superficie, superficial, oberflache, finition",
    "notes": "note, comment, comments, remark, remarks, observation, observations, nota, notas, "
    "comentario, comentarios, observacion, observaciones, bemerkung, bemerkungen, kommentar, "
    "anmerkung, remarque, remarques, commentaire, commentaires",
}

# These only describe. One that a column does not expect is a question, as an unknown word is.
DESCRIPTIONS = {
    "specimen": "specimens, spec, sample, coupon, probeta, muestra, especimen, probe, proben, "
    "prufling, eprouvette, echantillon",
    "identifier": "id, #, order, orden, kennung",
    "name": "label, nombre, etiqueta, bezeichnung, nom",
    "test": "tests, tested, testing, run #, ensayo, ensayos, versuch, versuchs, pruf, essai",
    "count": "n, no, nos, num, number, numero, nro, nr, nb, nummer, zahl, anzahl, nombre, counter",
    "nominal": "nom, nenn, nominelle, nominale",
    "engineering": "eng, engg, engr, ingenieril, ingenieria, convencional, technische, "
    "conventionnelle",
    "applied": "aplicado, aplicada, aplicados, appliquee, actual",
    "level": "levels, nivel, horizont, niveau, palier",
    "standard": "estandar",
    "axial": "longitudinal, tensile, traccion, zug, langs, traction, axiale",
    "bending": "flexion, biege, biegung, umlaufbiegung",
    "shear": "tau, torsion, torsional, cortante, schub, cisaillement",
    "net": "gross, neta, neto, netto",
    "absolute": "abs, absoluto, absolut, absolue",
    "average": "avg, promedio",
    "fatigue": "fatiga, ermudung, cyclic, ciclica",
    "total": "totales, gesamt, totale, cumulative, accumulated, elapsed, acumulados, completed, "
    "reached, endured, soportados, realizados, erreichte",
    "initial": "original, start, inicial, anfangs, ausgangs, initiale",
    "length": "len, size, l, longitud, largo, tamano, lange, laenge, longueur, taille",
    "half": "semi, semilongitud, halbe, demi",
    "section": "seccion",
    "factor": "faktor, facteur, coefficient, coeficiente",
    "b0": "bo",
    "valid": "validity, valido, valida, gultig, valide",
    "unit": "units, unidad, unidades, einheit, unite",
    "lever": "arm, span, brazo, luz, hebelarm, stutzweite, portee",
    "compression": "compressive, compresion, druckversuch",
    "type": "flag, indicator, tipo, typ, art",
}

CONDITIONS = (
    "temperature, environment, material, treatment, orientation, loading, channel, geometry, "
    "notch, finish, ratio, kt, shear"
)
FILLERS = (
    "of, the, to, at, in, a, until, value, values, measured, de, del, la, el, en, al, por, hasta, "
    "valor, medido, medida, der, des, bis, zum, wert, du, le, d, l, valeur"
)

# For sentences in a table's notes, and for the lines around it.
NEGATIONS = (
    "no, not, non, never, didn, didnt, doesn, hasn, sin, without, before, ni, antes, kein, keine, "
    "nicht, ohne, vor, sans, pas, aucune, avant"
)
AFTER_A_NEGATION = (
    "t, a, any, yet, been, sign, signs, evidence, of, visible, fatigue, reach, se, de, la, ha, "
    "hubo, hay, llego, presento, presenta, observo, dem"
)
EQUIPMENT = "power, machine, rig, motor, sensor, controller"
# These suggest a run-out, but are also said of specimens that broke in the end.
STOPPED = (
    "stopped, halted, terminated, discontinued, interrupted, aborted, intact, undamaged, infinite, "
    "detenido, detenida, parado, parada, interrumpido, interrumpida, intacta, intacto, infinita, "
    "abgebrochen, gestoppt, arrete, interrompu, intacte"
)
RESUMED = "resumed, restarted, continued, reanudado, reanudada, fortgesetzt, repris"
INVALID = (
    "invalid, not valid, exclude, excluded, discard, discarded, rejected, void, no valido, "
    "no valida, invalido, invalida, descartado, descartada, anulado, anulada, ungultig, invalide"
)
ROOM = "rt, room, ambient, ambiente, raumtemperatur, ambiante"
FROM_THE_NOTCH = "from the notch, from notch, desde la entalla, ab kerbgrund, vom kerbgrund"
SHAPES = {
    "disk-compact": "dc t, dct, disk shaped, disc shaped, disk compact, compacta de disco",
    "bend": "se b, senb, seb, three point bend, 3 point bend, flexion en tres puntos",
    "compact": "c t, ct, compact tension, compacta",
}
YES = "1, yes, y, si, true, verdadero, x, ja, j, wahr, oui, vrai"
NO = "0, no, n, false, falso, nein, falsch, non, faux"
TOTALS = (
    "total, totals, totales, subtotal, sum, mean, average, avg, median, std, stdev, sd, dev, "
    "deviation, standard, cov, cv, min, max, minimum, maximum, count, suma, media, promedio, "
    "mediana, desviacion, desv, estandar, tipica, minimo, maximo, summe, mittelwert, "
    "standardabweichung, durchschnitt, somme, moyenne, ecart, geometric, log"
)
NO_READING = (
    "missing, nodata, no data, no reading, fill value, sin dato, sin lectura, faltante, fehlwert, "
    "manquante"
)
TALLIES = "count, counts, quantity, qty, weight, weights, number of, cantidad, anzahl, effectif"
ROUND = "round, circular, cylindrical, redonda, cilindrica, rund, rundprobe, ronde, cylindrique"
FLAT = "flat, rectangular, plana, flach, flachprobe, plate, rectangulaire"
FULLY_REVERSED = (
    "fully reversed, rotating bending, rotary bending, rotating beam, flexion rotativa, "
    "flexion rotatoria, umlaufbiegung, flexion rotative"
)
