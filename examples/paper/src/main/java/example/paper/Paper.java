package example.paper;

import dev.bff.core.Bff;
import dev.bff.meta.Dataset;
import dev.bff.meta.table.StudyTable;
import dev.bff.meta.table.TableOptions;
import dev.bff.report.OutputFile;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.ForkJoinPool;

/** Writes the page. The arguments are the Many Labs 3 table and the file to write. */
public final class Paper {
    private static final String HEAD = """
        <!DOCTYPE html>
        <html lang="en">
        <meta charset="utf-8">
        <meta name="viewport" content="width=device-width, initial-scale=1">
        <link rel="icon" href="data:,">
        <title>On Bayes factor functions, recomputed</title>
        <style>
        body { max-width: 860px; margin: 24px auto; padding: 0 14px; color: #222; font: 16px/1.5 system-ui, sans-serif; }
        table { border-collapse: collapse; font-size: 0.85rem; }
        th, td { padding: 4px 14px 4px 0; border-bottom: 1px solid #ddd; text-align: left; vertical-align: top; }
        figure { margin: 32px 0; break-inside: avoid; }
        figcaption { font-weight: 600; }
        svg { max-width: 100%; height: auto; }
        </style>
        <h1>On Bayes factor functions, recomputed</h1>
        <p>The worked examples and figures of Datta, Guha, Shudde and Johnson (arXiv:2506.16674), computed by bff from the
        paper's formulae. The Many Labs 3 data are those of Ebersole et al. (2016). Where the paper's text does not name the
        shapes or ranges in a figure, we chose them.</p>
        <h2>Printed numbers beside ours</h2>
        <table><tr><th>Quantity<th>Printed<th>Ours<th>Remark
        """;

    private Paper() {}

    public static void main(String[] args) throws IOException {
        Bff bff = Bff.create()
                .withExecutor(ForkJoinPool.commonPool(), Runtime.getRuntime().availableProcessors());
        try (StudyTable table = StudyTable.open(Path.of(args[0]), bff, TableOptions.detecting());
                OutputFile file = OutputFile.reserve(Path.of(args[1]), List.of(Path.of(args[0])))) {
            var paper = new Examples(bff, Dataset.read(table, bff.analysis()));
            var page = new StringBuilder(HEAD);
            for (Numbers.Line line : Numbers.of(paper)) {
                page.append(String.join(
                        "<td>", "<tr>", line.quantity(), line.printed(), line.ours(), line.remark() + "\n"));
            }
            page.append("</table>\n<h2>Figures</h2>\n");
            Figures.of(paper)
                    .forEach((caption, report) -> page.append("<figure><figcaption>" + caption + "</figcaption>"
                            + report.figure().svg() + "</figure>\n"));
            file.stream().write(page.toString().getBytes(StandardCharsets.UTF_8));
            file.commit();
        }
        System.out.println("Wrote " + args[1]);
    }
}
