use crate::text::formats::fixture::Fixture;

const EMAIL: Fixture = Fixture(&super::Email);

#[test]
fn the_main_headers_are_read() {
    let source = "Received: by May; Thu, 2 May 2024\nFrom: =?utf-8?Q?Ren=C3=A9_Quill?= <r@a.org>\n\
        Subject: =?iso-8859-1?B?Wm/r?=\n =?utf-8?Q?_Hale?=\nDate: Fri, 3 May 2024 23:30:00 -0700\nContent-Language: it\n\nOne";
    EMAIL.reads(
        source,
        &["field: René Quill <r@a.org>", "field: Zoë Hale", "date: Fri, 3 May 2024 23:30:00 -0700", "One"],
    );
    EMAIL.has_fields(source, &["title=Zoë Hale", "date=2024-05-03", "lang=it"]);
}

#[test]
fn replies_are_quotations() {
    EMAIL.reads(
        "One\n> Two\n> three\nFour\n\n-----Original Message-----\n\nFive",
        &["One", "> Two three", "Four", "> -----Original Message-----", "> Five"],
    );
}

#[test]
fn each_encoding_is_undone() {
    let message = |kind: &str, encoding: &str, body: &str| {
        format!("Content-Type: {kind}\nContent-Transfer-Encoding: {encoding}\n\n{body}\n")
    };
    EMAIL.reads(
        &message("text/plain; charset=utf-8", "quoted-printable", "Re=\nn=C3=\n=A9 1=3D1"),
        &["René 1=1"],
    );
    EMAIL.reads(&message("text/plain; charset=latin1", "quoted-printable", "Ren=E9"), &["René"]);
    EMAIL.reads(&message("text/html", "base64", "PHA+UmVu\nw6k8L3A+"), &["René"]);
}

#[test]
fn alternatives_and_attachments_are_left_out() {
    let source = "Content-Type: multipart/mixed; boundary=a\n\n--a\nContent-Type: multipart/alternative; boundary=b\n\n\
        --b\nContent-Type: text/plain\n\nOne\n--b\nContent-Type: text/html\n\n<p>May</p>\n--b--\n\
        --a\nContent-Type: image/png\nContent-Transfer-Encoding: base64\n\nTWF5\n--a--\n";
    EMAIL.reads(source, &["One"]);
}
