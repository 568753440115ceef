//! Writes tables as aligned text, CSV and LaTeX.

use crate::error::{Result, refuse};
use crate::number::parse::quoted;
use crate::stats::report::{Report, TABLE_IDS, bound_tex};
use crate::stats::table::{Row, Table};

/// The tables that `only` names, or all, as `text`, `csv`, `latex` or `json`.
pub fn write(mut report: Report, format: &str, only: Option<&str>) -> Result<String> {
    report.tables.retain(|table| only.is_none_or(|id| table.id == id));
    if report.tables.is_empty() {
        refuse!(
            "there is no table {}: use one of {}",
            quoted(only.unwrap_or_default()),
            TABLE_IDS.join(", ")
        );
    }
    let each = |write: fn(&Table) -> String| report.tables.iter().map(write).collect::<Vec<_>>().join("\n");
    Ok(match format {
        "text" => format!("The {}\n\n{}", report.subject, each(text)),
        "csv" => each(csv),
        "latex" => format!("% The {}\n{}", report.subject, each(latex)),
        "json" => serde_json::to_string_pretty(&report).expect("a report is plain data") + "\n",
        _ => refuse!("{} is not a format for tables: use text, csv, latex or json", quoted(format)),
    })
}

fn computed<'a>(row: &'a Row, key: &str) -> &'a str {
    row.computed.get(key).map_or("", String::as_str)
}

/// The published value of a cell, where it is not the computed one.
fn other<'a>(row: &'a Row, key: &str) -> Option<&'a String> {
    row.published.get(key).filter(|_| row.differs.iter().any(|differing| differing == key))
}

fn text(table: &Table) -> String {
    let cell = |row: &Row, key: &str| match other(row, key) {
        Some(printed) => format!("{} (paper: {printed})", computed(row, key)),
        None if row.published.contains_key(key) => format!("{}=", computed(row, key)),
        None => format!("{} ", computed(row, key)),
    };
    let mut lines = vec![table.columns.iter().map(|column| format!("{} ", column.key)).collect::<Vec<_>>()];
    lines.extend(
        table.rows.iter().map(|row| table.columns.iter().map(|column| cell(row, &column.key)).collect()),
    );
    let width = |index: usize| lines.iter().map(|line| line[index].chars().count()).max().unwrap_or(0);
    let widths: Vec<usize> = (0..table.columns.len()).map(width).collect();
    let compared = table.rows.iter().any(|row| !row.published.is_empty());
    let mut out = format!(
        "{}\n{}{}\n",
        table.title,
        table.note,
        if compared { " “=” marks agreement with the paper." } else { "" }
    );
    for line in &lines {
        let cells: Vec<String> =
            line.iter().zip(&widths).map(|(cell, &width)| format!("{cell:>width$}")).collect();
        out += cells.join(" ").trim_end();
        out.push('\n');
    }
    out
}

/// Every cell is a number or a name of ours, so none needs quoting.
fn csv(table: &Table) -> String {
    let keys = table.columns.iter().map(|column| column.key.as_str());
    let compared: Vec<&str> =
        keys.clone().filter(|key| table.rows.iter().any(|row| row.published.contains_key(*key))).collect();
    let header = keys.clone().map(String::from).chain(compared.iter().map(|key| format!("{key}_published")));
    let mut out = header.collect::<Vec<_>>().join(",") + "\n";
    for row in &table.rows {
        let published = compared.iter().map(|&key| row.published.get(key).map_or("", String::as_str));
        out += &(keys.clone().map(|key| computed(row, key)).chain(published).collect::<Vec<_>>().join(",")
            + "\n");
    }
    out
}

/// A `tabular` that needs only amsmath. Values that the paper prints otherwise are starred and listed below.
fn latex(table: &Table) -> String {
    let header: Vec<String> = table.columns.iter().map(|column| format!("${}$", column.tex)).collect();
    let mut out = format!("% {}\n\\begin{{tabular}}{{{}}}\n\\hline\n", table.title, "r".repeat(header.len()));
    out += &format!("{} \\\\\n\\hline\n", header.join(" & "));
    let mut printed = Vec::new();
    for row in &table.rows {
        let mut cells = Vec::new();
        for key in table.columns.iter().map(|column| column.key.as_str()) {
            let value = computed(row, key);
            printed.extend(other(row, key).map(|other| format!("{other} for {value}")));
            cells.push(match other(row, key) {
                Some(_) => format!("{value}$^*$"),
                None if key == "X" => format!("${}$", bound_tex(value)),
                None => value.into(),
            });
        }
        out += &format!("{} \\\\\n", cells.join(" & "));
    }
    out += "\\hline\n\\end{tabular}\n";
    if !printed.is_empty() {
        out += &format!("\\par $^*$Chick's table prints {}.\n", printed.join(", "));
    }
    out
}
