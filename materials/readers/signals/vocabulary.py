"""The words of recordings, in English, Spanish, German and French, as `words_of` gives them."""

from materials.readers.columns import words_of


def _words(text: str) -> frozenset[str]:
    return frozenset(text.split())


NUMBERING = _words("number no n nr num numero nummer id # name nombre nom")
TIMES = _words(
    "time t timestamp datetime date elapsed runtime tiempo fecha hora zeit zeitstempel uhrzeit "
    "datum messzeit prufzeit pruefzeit laufzeit versuchszeit testzeit temps heure horodatage"
)
COUNTERS = _words(
    "index idx sample record scan row point muestra indice registro fila punto zeile messpunkt "
    "echantillon ligne nr #"
)
CLOCK_QUALIFIERS = NUMBERING | _words(
    "running plot total test relative rel absolute abs stamp utc local default rate of since start "
    "de del d ensayo transcurrido relativo y and und et essai ecoule relatif"
)
# The seconds in each. Loggers write "TS" under a column of timestamps.
SECONDS = {
    spelling: seconds
    for spellings, seconds in {
        "s sec secs second seconds seg segundos sek sekunden secondes": 1.0,
        "ms msec millis milliseconds": 1e-3,
        "us µs μs usec microseconds": 1e-6,
        "ns": 1e-9,
        "min minutes minutos minuten": 60.0,
        "h hr hrs hours horas std stunden heures": 3600.0,
    }.items()
    for spelling in spellings.split()
}
OTHER_UNITS = _words(
    "v mv volts g deg - pa n % µm/m μm/m um/m µε με ue mv/v mm/mm m/s2 m/s^2 m/s² °c hz ts rn "
    "microstrain ustrain cycles segments"
)
LOADS = _words(
    "load force stress strain moment torque displacement carga fuerza esfuerzo tension deformacion "
    "momento kraft last spannung dehnung weg standardkraft charge effort contrainte deformation"
)
DEMANDS = _words("command cmd demand setpoint target consigna sollwert soll consigne")
REMARKS = _words(
    "remark remarks comment comments note notes event events marker nota notas observaciones "
    "comentario comentarios bemerkung bemerkungen kommentar remarque remarques commentaire"
)
CYCLES = _words("cycle cycles segment block ciclo ciclos bloque zyklus zyklen lastspiel bloc")

# A column so named says which gauge each row belongs to.
GAUGES = _words(
    "gauge gage channel chan ch sensor transducer specimen signal variable location tag rosette "
    "galga canal probeta senal extensometro ubicacion kanal messstelle dms aufnehmer probe "
    "jauge voie capteur eprouvette node element nodo nudo elemento knoten noeud"
)
# A column so named may too, if its labels take turns or come in blocks.
PLACES = GAUGES | _words(
    "position pos point pt id sg no nr num number # station site spot mp posicion punto numero "
    "estacion punkt messpunkt stelle nummer"
)
# A column so named tells how far one signal has come, or what state it is in.
STAGES = CYCLES | _words(
    "phase stage step mode state status flag valid event manoeuvre maneuver gear level lap pass "
    "repeat repetition flight day hour minute second direction sequence fase etapa paso modo "
    "estado evento maniobra marcha nivel vuelta vuelo dia segmento secuencia stufe schritt modus "
    "zustand gang runde flug richtung etape etat niveau palier vol jour"
)
NAMED_STAGES = _words(
    "taxi takeoff climb cruise descent land landing loading unloading unload hold dwell ramp idle "
    "start stop rodaje despegue ascenso crucero descenso aterrizaje descarga belastung entlastung "
    "halten montee croisiere descente decharge maintien"
)
TURNING_POINTS = _words("peak valley trough p v max min pico valle spitze tal pic vallee creux")

RANGES = _words(
    "range ranges amplitude amplitudes ampl rms pp p2p rango rangos amplitud "
    "schwingbreite spannungsschwingbreite spannungsamplitude kraftamplitude lastamplitude "
    "spannungsausschlag spannweite etendue"
)
AMPLITUDES = _words("amplitude ampl amplitud")
MEANS = _words("mean medio media mittel mittelspannung mittellast mittelwert moyenne")
HIGHS = _words(
    "max maximum maximo maxima maximal maximale peak pico oberspannung oberlast oberkraft "
    "smax fmax pmax crete"
)
LOWS = _words(
    "min minimum minimo minima minimal minimale valley trough valle unterspannung unterlast "
    "unterkraft smin fmin pmin creux"
)
AT_AN_INSTANT = _words("principal shear mises cortante hauptspannung principale cisaillement")

TOTALS = _words(
    "total totals sum mean average avg max maximum min minimum std stdev sd count rms median range "
    "suma media promedio maximo minimo desviacion summe gesamt mittel mittelwert somme moyenne"
)
ENDS = _words("end fin ende eof")

# Patterns for the lines above a table, in lower case and without accents.
RATE = (
    r"(?:sampl(?:e|ing)|scan|acquisition|data|logging)[ _]?(?:rate|freq(?:uency)?)|fs|"
    r"abtast(?:rate|frequenz)|mess(?:rate|frequenz)|(?:frecuencia|tasa|velocidad) de muestreo|"
    r"frequence d.(?:echantillonnage|acquisition)"
)
SAMPLED_AT = r"sampled at|muestread[oa]s? a|abgetastet mit|echantillonnee?s? a"
THINNING = (
    r"decimat|resampl|down[ _-]?sampl|sub[ _-]?sampl|(?:data|sample) reduction|"
    r"reduction (?:factor|ratio)|"
    r"every \d+ ?(?:th|nd|rd)? (?:sample|point|scan)|(?:samples|points) (?:averaged|per average)|"
    r"diezmad|remuestre|decimacion|submuestre|dezim(?:ier|at)|datenreduktion|reduktionsfaktor|"
    r"sous.echantillonn"
)
INTERVAL = (
    r"dt|delta[ _]?[tx]|δt|(?:sampl(?:e|ing)|scan|time)[ _]?(?:interval|period|step|increment)|"
    r"abtastintervall|zeitschritt|(?:intervalo|periodo) de muestreo|periode d.echantillonnage|"
    r"pas de temps"
)
UNIT = r"y_unit_label|(?:y[ _]?)?units?|unidad(?:es)?|einheit(?:en)?|unites?"
FACTOR = (
    r"scale|(?:scal(?:e|ing)|calibration|conversion)[ _]?factor|multiplier|escala|"
    r"factor de (?:escala|calibracion)|(?:skalierungs|kalibrier)faktor|facteur d.echelle"
)
NO_READING = (
    r"missing|no[ _]?(?:data|reading|value)|invalid|fill[ _]?value|bad|error|dummy|\bnan\b|null|"
    r"sin (?:datos?|lectura)|faltante|ausente|perdido|fehl(?:wert|end|er)|ungultig|kein|"
    r"manquant|absen"
)
VALUE = r"value|code|flag|marker|valor|codigo|wert|valeur"


def has_any(text: str, words: frozenset[str]) -> bool:
    return not words.isdisjoint(words_of(text))


def says_only(text: str, words: frozenset[str], qualifiers: frozenset[str]) -> bool:
    """Whether it has one of `words`, and nothing but those and `qualifiers`."""
    found = set(words_of(text))
    return bool(found & words) and found <= words | qualifiers


def names_a_place(name: str) -> bool:
    """Such as "Node", "Position no." or "SG"."""
    return says_only(name, PLACES, NUMBERING | {"strain", "measuring", "de", "test", "label"})


def names_a_stage(name: str) -> bool:
    return has_any(name, STAGES) and not has_any(name, GAUGES)


def names_a_clock(name: str) -> bool:
    """Such as "Running Time", "Prüfzeit" or catman's "Time 1 - default sample rate"."""
    found = words_of(name)
    numbers = frozenset(word for word in found if word.isdecimal() and "t" not in found)
    return says_only(name, TIMES | COUNTERS, CLOCK_QUALIFIERS.union(SECONDS)) or (
        says_only(name, TIMES, CLOCK_QUALIFIERS | COUNTERS | numbers) or found == ["x", "value"]
    )
