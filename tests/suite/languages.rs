//! Spanish and Italian, and how a document's language is chosen. Today is Wednesday 11 March 2026.

use dateline::Language::{Italian, Spanish};
use serde_json::json;

use crate::support::{Client, Folder};
use crate::{spans, values};

#[test]
fn spanish_values() {
    values::check_in(
        Spanish,
        "Firmaron el 1º de mayo de 2024. => 2024-05-01
        Firmaron el veintiuno de junio de mil novecientos ochenta y dos. => 1982-06-21
        Vence el 03/04/2026. => 2026-04-03
        Mañana por la mañana iremos al puerto. => 2026-03-12 2026-03-12TMO
        Esta mañana llovió, y pasado mañana nevará. => 2026-03-11TMO 2026-03-13
        Anteayer cerró la tienda, y anoche ardió. => 2026-03-09 2026-03-10TNI
        Abrirá el próximo viernes, o la semana que viene. => 2026-03-13 2026-W12
        Cerró el pasado mes de febrero. => 2026-02
        Se fue el lunes, y volverá el lunes. => 2026-03-09 2026-03-16
        Lo vendimos hace tres años, y cobraremos dentro de dos meses. => 2023 2026-05
        Saldremos a las 15.30. => 2026-03-11T15:30
        Cenaremos a las nueve menos cuarto de la noche. => 2026-03-11T20:45
        Son las siete y media. => 2026-03-11T07:30
        La feria duró del 14 al 16 de junio de 2024. => 2024-06-14 2024-06-16
        Fue en los años noventa, no en el siglo XVIII. => 199 17
        Duró una hora y media, no 1.000 años. => PT1H30M P1000Y
        Nada todos los martes y corre dos veces al mes. => XXXX-WXX-2 P1M
        Vendra el miercoles 18 de marzo. => 2026-03-18
        En 1914 ardió el muelle. Al año siguiente lo reconstruyeron. => 1914 1915",
    );
}

#[test]
fn italian_values() {
    values::check_in(
        Italian,
        "Firmarono il 1° maggio 2024. => 2024-05-01
        Ricordo lo sciopero dell'8 marzo 1972. => 1972-03-08
        Scade il 03/04/2026. => 2026-04-03
        L’anno scorso ha chiuso, ma quest'anno riaprirà. => 2025 2026
        E' arrivato venerdi' e tornera' lunedi'. => 2026-03-06 2026-03-16
        Stasera piove, e dopodomani nevicherà. => 2026-03-11TEV 2026-03-13
        Ci vediamo tra tre giorni. => 2026-03-14
        Usciremo domani alle 15.30. => 2026-03-12 2026-03-12T15:30
        Ceneremo alle otto e mezza di sera. => 2026-03-11T20:30
        La fiera durò dal 14 al 16 giugno 2024. => 2024-06-14 2024-06-16
        Fu negli anni Settanta, non nel Settecento. => 197 17
        Lo comprai nel '98, ventitré anni fa. => 1998 2003
        Durò mezz'ora, non vent'anni. => PT30M P20Y
        Nuota ogni martedì e corre due volte al mese. => XXXX-WXX-2 P1M",
    );
}

#[test]
fn look_alikes_are_not_times() {
    spans::check_in(
        Spanish,
        "time",
        "Mi amigo Julio llegó segundo, y muy tarde.
        El paro bajó del 9% y quedan 2000 personas.
        Las tres hijas miran el mar.",
    );
    spans::check_in(
        Italian,
        "time",
        "Secondo lei, sei il prossimo.
        Le vendite calano del 4% a 1960 milioni.
        Le tre figlie hanno perso un ago.",
    );
}

#[test]
fn names_are_found_and_typed() {
    spans::check_in(
        Spanish,
        "name",
        "La ministra [Elena Vidal|PER] visitó la sede del [Banco de España|ORG] en [Sevilla|LOC].
        —¿Dónde está [Marcela|PER]? —preguntó.
        Asistentes: [Jorge Campos|PER] [Elena Ríos|PER]
        Vinieron [José Luis García López|PER] y [Ana María Pérez|PER].
        [Julio|PER] fue el primero en llegar.
        Julio fue un mes seco.
        Anteayer cerró la tienda.",
    );
    spans::check_in(
        Italian,
        "name",
        "Il ministro [Paolo D'Angelo|PER] ha visitato la sede dell'[ONU|ORG] a [Ginevra|LOC].
        L'[Umbria|LOC] piace molto a [Francesca|PER].
        Presenti: [Paolo Conti|PER] [Giulia Ferrante|PER] [Pier Paolo Greco|PER]",
    );
}

const SPANISH: &str =
    "Los vecinos votan el martes 11 de marzo de 2026, y no pienso faltar a la cita con ellos.\n";
const FRENCH: &str =
    "Nous avons vendu le bateau à Paris en 2019, et depuis nous passons tous nos étés chez ma sœur.\n";

#[test]
fn a_programming_language_is_not_the_drafts() {
    let folder = Folder::with(&[]);
    for (tag, is_passed_over) in [("python", true), ("go", true), ("French", false), ("fr-CA", false)] {
        folder.write("a.md", format!("---\nlanguage: {tag}\n---\n{SPANISH}"));
        let language = folder.run("tag --format json a.md").json()[0]["language"].take();
        assert_eq!(language == "es", is_passed_over, "{tag}: {language}");
    }
}

#[test]
fn the_flag_outranks_front_matter_then_settings_then_detection() {
    let stated = format!("---\nlang: it-CH\n---\n{SPANISH}");
    let folder = Folder::with(&[
        ("a.md", SPANISH),
        ("set/a.md", SPANISH),
        ("set/b.md", &stated),
        ("set/dateline.toml", "language = 'en'"),
    ]);
    let language =
        |arguments: &str| folder.run(&format!("tag --format json {arguments}")).json()[0]["language"].take();
    let chosen = ["a.md", "set/a.md", "set/b.md", "--language es set/b.md"].map(language);
    assert_eq!(chosen, ["es", "en", "it", "es"]);
}

#[test]
fn a_language_that_we_lack_gets_no_spans_and_one_notice() {
    let folder = Folder::with(&[("a.md", FRENCH)]);
    let ran = folder.run("tag --format json a.md");
    assert_eq!((ran.status, &ran.json()[0]["spans"]), (0, &json!([])));
    assert_eq!(
        ran.err,
        "dateline: a.md: left alone: it looks like French, which Dateline has no models for\n"
    );
    let ran = folder.feed("tag --input jsonl", r#"{"id": 1, "text": "Am 3 May 2024", "language": "de"}"#);
    assert_eq!(
        (ran.status, &ran.json()[0]["spans"], &ran.json()[0]["language"]),
        (0, &json!([]), &json!("de"))
    );

    let (mut client, uri) = (Client::start(), "untitled:a.md");
    client.open(uri, FRENCH);
    assert!(client.notice("window/showMessage")["message"].as_str().unwrap().contains("French"));
    client.edit(uri, (0, 0), (0, 0), "Oui. ");
    assert_eq!((client.diagnostics(), client.tokens(uri)), (vec![], vec![]));
    assert!(!client.has_unread("window/showMessage"));
    client.edit(uri, (0, 0), (1, 0), SPANISH);
    assert_eq!(client.diagnostics()[0]["code"], "weekday-mismatch");
}
