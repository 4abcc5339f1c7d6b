package dev.bff.report.internal.format;

import com.samskivert.mustache.Mustache;
import dev.bff.core.internal.text.Digits;
import dev.bff.core.internal.text.Fields;
import dev.bff.report.internal.chart.Canvas;
import dev.bff.report.internal.chart.Drawing;
import java.io.IOException;
import java.io.InputStream;
import java.io.StringReader;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Fills the page's template. Mustache escapes every value; only our own SVG, style and script go in as they are. */
public final class HtmlPage {
    private static final int PHONE_WIDTH = 380;
    private static final int MOST_ROWS = 2000;

    private HtmlPage() {}

    public static String render(Document report) {
        Document.Page extras = report.page();
        var tables = Stream.concat(report.tables().stream(), extras.tables().stream());
        Optional<Document.Answer> answer = report.answer();

        String methods = report.methods();
        Fields page = Fields.of("title", report.title())
                .with("style", resource("page.css"))
                .with("conclusions", answer.map(Document.Answer::conclusions).orElseGet(report::conclusions))
                .with(
                        "answer",
                        answer.map(found -> table(found.table().titled("The answer"))).stream()
                                .toList())
                .with("remarks", answer.map(Document.Answer::remarks).orElse(List.of()))
                .withEach("details", report.details(), HtmlPage::table)
                .with("open", report.isDetailed())
                .withEach("warnings", report.warnings(), report::spelled)
                .with("leftToCsv", report.leftToCsv().stream().toList())
                .with("facts", pairs(report.facts()))
                .with("notes", report.notes().stream().limit(MOST_ROWS).toList())
                .with("hasNotes", !report.notes().isEmpty())
                .withEach("figures", extras.charts(), HtmlPage::figure)
                .with("tables", tables.map(HtmlPage::table).toList())
                .with("fullTable", extras.folded().map(HtmlPage::table).stream().toList())
                .with("methods", methods.isEmpty() ? List.of() : List.of(methods))
                .with("downloads", downloads(report, extras))
                .with("provenance", pairs(report.provenance()))
                .with(
                        "explorer",
                        extras.explorer().map(HtmlPage::explorer).stream().toList());
        return Mustache.compiler()
                .withLoader(name -> new StringReader(resource(name + ".html")))
                .compile(resource("page.html"))
                .execute(page);
    }

    private static Fields explorer(Fields data) {
        return Fields.of("data", scriptSafe(data))
                .with("hasLikelihoods", !List.of().equals(data.get("likelihoods")))
                .with("script", resource("page.js"));
    }

    private static Fields figure(Drawing chart) {
        String wide = new Canvas(List.of(chart), Canvas.WIDTH, 1).svg();
        return Fields.of("wide", wide)
                .with("file", download("figure.svg", "image/svg+xml", wide))
                .with("narrow", new Canvas(List.of(chart), PHONE_WIDTH, 1).svg());
    }

    private static Fields table(Table whole) {
        Table table = whole.limited(MOST_ROWS);
        List<Boolean> numeric = table.numeric();
        Function<List<String>, List<Fields>> cells = row -> IntStream.range(0, row.size())
                .mapToObj(i -> Fields.of("text", row.get(i)).with("numeric", numeric.get(i)))
                .toList();
        return Fields.of("caption", table.title())
                .with("columns", cells.apply(table.columns()))
                .withEach("rows", table.shown(), row -> Fields.of("cells", cells.apply(row)));
    }

    private static List<Fields> downloads(Document report, Document.Page extras) {
        var links = new ArrayList<Fields>();
        extras.downloads()
                .forEach(table -> links.add(download(table.title() + ".csv", "text/csv", CsvFormat.render(table))));
        if (report.leftToCsv().isEmpty()) {
            links.add(download("result.json", "application/json", JsonFormat.render(JsonFormat.of(report), true)));
        }
        return links;
    }

    private static Fields download(String name, String type, String content) {
        String encoded = Base64.getEncoder().encodeToString(content.getBytes(StandardCharsets.UTF_8));
        return Fields.of("name", name).with("address", "data:" + type + ";charset=utf-8;base64," + encoded);
    }

    private static List<Fields> pairs(Fields values) {
        return values.entrySet().stream()
                .map(entry ->
                        Fields.of("name", entry.getKey().replace('_', ' ')).with("text", flat(entry.getValue())))
                .toList();
    }

    private static String flat(Object value) {
        if (value instanceof Map<?, ?> map) {
            return map.entrySet().stream()
                    .map(entry -> entry.getKey() + " = " + flat(entry.getValue()))
                    .collect(Collectors.joining(", "));
        }
        if (value instanceof List<?> list) {
            return list.stream().map(HtmlPage::flat).collect(Collectors.joining("; "));
        }
        return value instanceof Double number ? Digits.exact(number) : value.toString();
    }

    /** Inside a script element nothing is unescaped, so a label must not be able to close it. */
    private static String scriptSafe(Fields data) {
        return JsonFormat.render(data, false).replace("<", "\\u003c");
    }

    private static String resource(String name) {
        try (InputStream in = HtmlPage.class.getResourceAsStream(name)) {
            return new String(in.readAllBytes(), StandardCharsets.UTF_8);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
