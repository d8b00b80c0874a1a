//! Recognises the vendor's packages that hornc does not provide, so that using one is one error.

use crate::diagnostics::{Code, Diagnostic};
use crate::visual::syntax::name::Name;

/// Each package with the starts of its class names, then whole names; all in lower case.
const PACKAGES: &[(&str, &[&str], &[&str])] = &[
    (
        "GUI",
        &["vpi", "gui_", "gdiplus", "ribbon", "scilexer", "listview", "treeview", "listbox"],
        &[
            "applicationwindow",
            "button",
            "checkbutton",
            "containercontrol",
            "containerwindow",
            "control",
            "dialog",
            "documentwindow",
            "drawcontrolsupport",
            "drawwindow",
            "editcontrol",
            "formwindow",
            "framedecoration",
            "groupbox",
            "imagecontrol",
            "integercontrol",
            "listbutton",
            "listedit",
            "messagecontrol",
            "messageform",
            "radiobutton",
            "realcontrol",
            "splashscreen",
            "tabcontrol",
            "textcontrol",
            "usercontrolsupport",
            "window",
            "windowgdi",
        ],
    ),
    (
        "COM",
        &["com_", "comdomains", "comdispinterface", "comimport"],
        &["com", "idispatch", "iunknown"],
    ),
    ("ODBC", &["odbc"], &[]),
    ("chainDB", &["chaindb"], &[]),
    (
        "web",
        &["httpserver", "httpclient", "jsonrpc", "xmlhttp", "websocket", "winhttp"],
        &["cgi", "isapi"],
    ),
    (
        "Windows API",
        &["registry", "winerrors"],
        &["kernel_native", "shell_api", "shell_native", "useexe"],
    ),
];

/// The error for a class that belongs to one of those packages.
pub(super) fn unsupported(name: &Name) -> Option<Diagnostic> {
    let key = name.key.as_str();
    let (package, ..) = PACKAGES.iter().find(|(_, starts, whole)| {
        starts.iter().any(|start| key.starts_with(start)) || whole.contains(&key)
    })?;
    let message = format!("`{name}` is from the vendor's {package} package, which hornc lacks");
    let error = Diagnostic::new(Code::UnsupportedPackage, name.span, message);
    Some(error.here("used here").note("hornc builds console programs"))
}

/// Without its package nothing else about a program can be trusted, so only that error is kept.
pub(super) fn drop_consequences(diagnostics: &mut Vec<Diagnostic>) {
    if let Some(first) = diagnostics.iter().position(|found| found.code == Code::UnsupportedPackage)
    {
        *diagnostics = vec![diagnostics.swap_remove(first)];
    }
}
