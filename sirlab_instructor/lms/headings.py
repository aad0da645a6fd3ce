"""The headings that we know, in lower case. Columns with others are known by what they hold."""

PLAIN_IDS = ["student id", "id", "student", "username", "login id", "id number", "user"]
CANVAS_IDS = ["sis login id", "sis user id", "id"]
OTHER_IDS = [
    *["student number", "studentid", "user id", "userid", "user name", "login", "netid"],
    *["idnumber", "id-nummer", "matrikelnummer", "anmeldename", "benutzername"],
    *["numéro d'identification", "nom d'utilisateur", "número de id", "nombre de usuario"],
    *["número de identificação", "codice identificativo", "gebruikersnaam"],
]
MOODLE_EMAILS = [
    *["email address", "e-mail-adresse", "adresse de courriel", "dirección de correo"],
    *["endereço de email", "indirizzo email", "e-mailadres"],
]
EMAILS = ["email", "e-mail", *MOODLE_EMAILS]
FIRST_NAMES = ["first name", "vorname", "prénom", "nombre", "nome", "voornaam"]
GROUPS = ["group", "gruppe", "groupe", "grupo", "gruppo", "groep"]
KNOWN = [*PLAIN_IDS, *CANVAS_IDS, *OTHER_IDS, *EMAILS]


def folded(heading: str) -> str:
    return " ".join(heading.lower().replace("_", " ").replace("’", "'").split())
