"""The words of organizations' names, with their translations, plurals and abbreviations.

The lists are model-written from general knowledge, and name no particular organization.
"""

import re
from functools import lru_cache

from metaxa_integrator.matching.text.places import US_STATES
from metaxa_integrator.matching.text.words import LINKING_WORDS, word_set, words_of


def _table(lines: str) -> dict[str, str]:
    """Map each word of each entry to the entry's first word. Entries end with a semicolon."""
    entries = [entry.split() for entry in lines.split(";")]
    return {word: entry[0] for entry in entries for word in entry}


_KINDS = _table("""
    university univ universities universitat universitaet universite universidad universidade
    universita universiteit universitet universitetet universiteti universitesi universitas
    universiti universitatea universitaria universitario universitaire universitari universitair
    uniwersytet univerzita univerza univerzitet sveuciliste yliopisto egyetem ulikool universitetas
    unibertsitatea panepistimio univeristy univesity unversity universty;
    institute inst institut instituto istituto instituut instytut institutet institutes ist
    institutt institutul enstitusu; institution;
    college coll colegio; academy acad akademie academia academie accademia akademia akad akademiya;
    school sch schule escuela escola ecole scuola; hochschule hsch fachhochschule hogeschool
    hogskola hogskolan; polytechnic polytech politecnico politecnica polytechnique politecn
    politechnika politehnica politeknik polytechnical;
    hospital hosp hospitals hopital hopitaux ospedale ospedaliera ospedaliero hospitalier
    krankenhaus klinikum ziekenhuis sjukhus sykehus szpital hastanesi policlinico spital chu
    infirmary; clinic clin clinics klinik clinique clinica clinical clinico;
    center ctr centre centro zentrum centrum centers centres; laboratory lab labs laboratories
    laboratoire laboratorio labor; foundation fdn fundacion fundacao fondation fondazione stiftung;
    ministry minist ministerio ministere; council conseil consejo consiglio; agency agcy;
    museum museo musee museu; observatory observ observatoire osservatorio observatorio;
    society soc; association assoc assn; organization organisation org; survey; trust; bank;
    department dept dep departamento departement dipartimento departament dipartimenti abteilung
    deparment departments dpto depto; faculty fac facultad faculdade faculte fakultat facolta;
    division div; unit unite unidad unita; section sect; group grp groupe grupo; program programme;
    chair lehrstuhl; service serv servicio services; office off; library lib libraries; branch;
    campus; team equipe; core; facility; platform
""")
_SUBJECTS = _table("""
    technology technol tech technical technological technologies technische technischen tecnologico
    tecnologica tecnologia tecnol tecnica technique technologie teknik teknologi;
    science sci sciences scientific ciencias ciencia scienze wissenschaften scientifique;
    medicine med medical medizinische medizin medicina medecine medisch medica;
    national natl nacl nacional nazionale nationale naz; state estadual estatal; federal fed;
    research res recherche investigacion ricerca ricerche investigaciones; health hlth sante salud;
    engineering engn eng ingenieria; agriculture agr agric agricultural; education educ educational;
    international int intl; catholic catolica cattolica katholieke catholique;
    pontifical pontificia; autonomous autonoma; free freie libre vrije; general gen; central cent;
    applied appl; advanced adv; computer comp comput computing computational; information informat;
    economics econ economic; management; business; mathematics math mathematical; physics phys
    physical; chemistry chem chemical; biology biol biological; biomedical biomed; molecular mol;
    pharmacy pharm pharmaceut pharmaceutical; veterinary vet; dental dent dentistry; nursing; law;
    environment environm environmental; electronic elect electronics electrical electric;
    telecommunications telecommun; communication commun communications; aeronautics aeronaut;
    astronautics astronaut; petroleum petr; geosciences geosci; finance; normal; pedagogical pedag;
    children childrens; women womens; cancer canc; memorial mem; public publ; military mil;
    graduate grad postgraduate; studies; social; life; natural nat; arts art; humanities; materials
    mat; energy; systems syst system; statistics stat; psychology psychol; neuroscience neurosci;
    genetics genet; surgery surg; data; development dev; innovation; industrial ind; marine; food;
    key; affiliated; first; second; third; fourth; fifth; sixth; peoples people; provincial prov;
    regional reg; municipal; city; teaching; traditional tradit; disease diseases dis; heart; eye;
    metropolitan; open; royal; sport sports; defense def defence; mining min; forestry;
    nuclear nucl;
    basic; higher superior superiore superieure; academic; community; design; earth; space; brain;
    north n; south s; east; west w; northern; southern; eastern; western; new
""")
_OTHERS = _table("""
    saint st; mount mt; park pk; county cty; fort ft;
    california calif; pennsylvania penn; massachusetts mass; america amer
    american; munich munchen muenchen; cologne koln; vienna wien; rome roma; milan milano;
    turin torino; naples napoli; florence firenze; padua padova; genoa genova; lisbon lisboa;
    seville sevilla; geneva geneve; zurich zuerich; gottingen goettingen; tubingen tuebingen;
    wurzburg wuerzburg; munster muenster; dusseldorf duesseldorf; nuremberg nurnberg nuernberg;
    prague praha; copenhagen kobenhavns; gothenburg goteborg goteborgs; antwerp antwerpen;
    ghent gent; brussels bruxelles brussel; catalonia catalunya cataluna;
    bangalore bengaluru; mumbai bombay; chennai madras
""")
_STANDARD = _KINDS | _SUBJECTS | _OTHERS
# Languages that write a name's kind and subject as one word.
_COMPOUNDS = {
    "universitatsklinikum": "university hospital",
    "universitatsklinik": "university hospital",
    "universitatsspital": "university hospital",
    "uniklinik": "university hospital",
    "universitetssykehus": "university hospital",
    "universitetssjukhuset": "university hospital",
    "universitatsmedizin": "university medicine center",
    "forschungszentrum": "research center",
    "tu": "technology university",
}
_ENDINGS = ("universitat", "universitet", "institut", "klinikum", "zentrum", "hochschule", "spital")
_IDEOGRAPHS = {"大学": "university", "大學": "university", "医院": "hospital", "病院": "hospital"}
_IDEOGRAPH_KIND = re.compile("|".join(_IDEOGRAPHS))
_APOSTROPHE = re.compile(r"['’‘`´ʻ](?=[a-z])(?<!\b[dlDL].)")
_SKIPPED = LINKING_WORDS | word_set("degli studi dell delle dos i im am zu v ve")

LEGAL_FORMS = word_set("""
    ab ag bv co company corp corporation gmbh inc incorporated kg limited llc llp ltd nv oy plc pty
    sa
""")
UNIT_WORDS = word_set("""
    department faculty division unit section group program chair service office library branch
    campus team core facility platform
""")
"""These name a part of an institution, and never a whole one."""
KIND_WORDS = frozenset(_KINDS.values())
GENERAL_WORDS = KIND_WORDS.union(_SUBJECTS.values())
"""A name that has only these could be borne in any town."""

TOWN_PREFIXES = word_set("san santa los las la el saint fort new north south east west college")
"""The first words of towns whose names have two."""


def without_apostrophes(name: str) -> str:
    """Close up words such as "Children's", which databases also write without the apostrophe."""
    return _APOSTROPHE.sub("", name)


@lru_cache(maxsize=1 << 15)
def standard_words(name: str) -> tuple[str, ...]:
    """Return a name's words in English and in full, without linking words and legal forms."""
    if not name.isascii():
        name = _IDEOGRAPH_KIND.sub(lambda found: f" {_IDEOGRAPHS[found[0]]} ", name)
    words: list[str] = []
    written = words_of(without_apostrophes(name))
    for word in written:
        if word in _STANDARD:
            words.append(_STANDARD[word])
        elif word in _COMPOUNDS:
            words += _COMPOUNDS[word].split()
        elif word.endswith(_ENDINGS):
            ending = next(each for each in _ENDINGS if word.endswith(each))
            words += (word.removesuffix(ending), _STANDARD[ending])
        elif word not in _SKIPPED:
            words.append(word)
    while len(words) > 1 and words[-1] in LEGAL_FORMS:
        words.pop()
    return tuple(words)


def system_length(words: tuple[str, ...]) -> int:
    """Return how many first words name a state's system of universities, or 0 if none do."""
    if words[:3] == ("california", "state", "university"):
        return 3
    start = 2 if words[:2] == ("state", "university") else int(words[:1] == ("university",))
    for end in (start + 2, start + 1) if start else ():
        if end <= len(words) and " ".join(words[start:end]) in US_STATES:
            return end
    return 0


def named_length(words: tuple[str, ...]) -> int:
    """Return how many words come before the town in a name like "Goethe University Frankfurt".

    Return 0 for a name of any other shape.
    """
    kinds = [index for index, word in enumerate(words) if word in GENERAL_WORDS]
    if len(kinds) == 1 and words[kinds[0]] in ("university", "college"):
        return kinds[0] + 1 if 0 < kinds[0] < len(words) - 1 else 0
    return 0


def with_short_campus(words: tuple[str, ...]) -> tuple[str, ...]:
    """Cut a campus's name after its first town, so that Urbana-Champaign is Urbana."""
    length = system_length(words) or named_length(words)
    campus = words[length:]
    if not length or not campus or "medicine" in campus or "health" in campus:
        return words
    return words[: length + (2 if campus[0] in TOWN_PREFIXES else 1)]
