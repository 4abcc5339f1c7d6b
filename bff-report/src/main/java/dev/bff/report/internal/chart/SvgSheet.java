package dev.bff.report.internal.chart;

import dev.bff.core.internal.text.Digits;
import java.awt.Graphics2D;
import java.io.StringWriter;
import java.util.HashMap;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import javax.xml.parsers.DocumentBuilderFactory;
import javax.xml.parsers.ParserConfigurationException;
import javax.xml.transform.OutputKeys;
import javax.xml.transform.Transformer;
import javax.xml.transform.TransformerException;
import javax.xml.transform.TransformerFactory;
import javax.xml.transform.dom.DOMSource;
import javax.xml.transform.stream.StreamResult;
import org.apache.batik.svggen.SVGGeneratorContext;
import org.apache.batik.svggen.SVGGraphics2D;
import org.w3c.dom.Document;
import org.w3c.dom.Element;
import org.w3c.dom.NodeList;

/** Records a painting as SVG, with Batik. Text goes through the DOM, so no label can become markup. */
final class SvgSheet {
    private static final String NAMESPACE = "http://www.w3.org/2000/svg";

    private static final List<String> ANCHORS = List.of("start", "middle", "end");

    private SvgSheet() {}

    /** Graphics2D has no notion of an anchor, so it travels as the text's first character. */
    static String anchored(String text, double anchor) {
        return Math.round(2 * anchor) + text;
    }

    private static void setText(Element element) {
        String marked = element.getTextContent();
        element.setTextContent("");
        element.setAttribute("text-anchor", ANCHORS.get(marked.charAt(0) - '0'));
        double rise = 0;
        for (Lettering.Piece piece : Lettering.pieces(marked.substring(1))) {
            Element holder = element;
            if (piece.rise() != rise) {
                holder = element.getOwnerDocument().createElementNS(NAMESPACE, "tspan");
                holder.setAttribute("font-size", Math.round(100 * piece.size()) + "%");
                holder.setAttribute("dy", Digits.rounded((rise - piece.rise()) / piece.size(), 3) + "em");
                element.appendChild(holder);
                rise = piece.rise();
            }
            holder.appendChild(element.getOwnerDocument().createTextNode(piece.text()));
        }
    }

    static String draw(Consumer<Graphics2D> painting, int width, int height, String description, String plotArea) {
        try {
            Document document = DocumentBuilderFactory.newDefaultNSInstance()
                    .newDocumentBuilder()
                    .newDocument();
            SVGGeneratorContext context = SVGGeneratorContext.createDefault(document);
            context.setComment(null);
            context.setPrecision(3);
            var g = new SVGGraphics2D(context, false);
            painting.accept(g);
            Element root = g.getRoot();
            root.setAttribute("width", Integer.toString(width));
            root.setAttribute("height", Integer.toString(height));
            root.setAttribute("viewBox", "0 0 " + width + " " + height);
            root.setAttribute("role", "img");
            root.setAttribute("aria-label", description.replaceAll("\\p{Cc}", " "));
            root.setAttribute("data-plot", plotArea);
            tidy(root, Integer.toHexString(plotArea.hashCode()));
            Transformer serializer = TransformerFactory.newDefaultInstance().newTransformer();
            serializer.setOutputProperty(OutputKeys.OMIT_XML_DECLARATION, "yes");
            var text = new StringWriter();
            serializer.transform(new DOMSource(root), new StreamResult(text));
            return text.toString();
        } catch (ParserConfigurationException | TransformerException e) {
            throw new IllegalStateException("The JDK's own XML support failed", e);
        }
    }

    /** Names fonts that viewers have, and names each clip after its outline, so that figures can share a page. */
    private static void tidy(Element root, String suffix) {
        root.setAttribute("font-family", "'Liberation Sans', Arial, Helvetica, sans-serif");
        elements(root, "text").forEach(SvgSheet::setText);
        var clips = new HashMap<String, String>();
        for (Element clip : elements(root, "clipPath")) {
            String name = "clip" + suffix
                    + Integer.toHexString(
                            ((Element) clip.getFirstChild()).getAttribute("d").hashCode());
            clips.put("url(#" + clip.getAttribute("id") + ")", "url(#" + name + ")");
            clip.setAttribute("id", name);
        }
        for (Element element : elements(root, "*")) {
            element.removeAttribute("font-family");
            if (element.getTagName().equals("defs")) {
                element.removeAttribute("id");
            }
            if (element.hasAttribute("clip-path")) {
                element.setAttribute("clip-path", clips.get(element.getAttribute("clip-path")));
            }
        }
    }

    private static List<Element> elements(Element root, String name) {
        NodeList nodes = root.getElementsByTagNameNS(NAMESPACE, name);
        return IntStream.range(0, nodes.getLength())
                .mapToObj(i -> (Element) nodes.item(i))
                .toList();
    }
}
