package dev.sojourn.formats.graph;

import dev.sojourn.formats.FormatException;
import dev.sojourn.formats.Input;
import java.io.StringReader;
import java.util.function.BiConsumer;
import javax.xml.stream.XMLInputFactory;
import javax.xml.stream.XMLStreamConstants;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;

/**
 * Walks an XML document element by element, so that each keeps its line for error messages. No
 * document type definition or external entity is ever loaded.
 */
final class Xml {
  private final Input input;
  private final XMLStreamReader xml;
  private int depth;

  /** Opens a document at its root, which must have this name. */
  Xml(Input input, String content, String root, String format) {
    this.input = input;
    XMLInputFactory factory = XMLInputFactory.newDefaultFactory();
    factory.setProperty(XMLInputFactory.SUPPORT_DTD, false);
    factory.setProperty(XMLInputFactory.IS_SUPPORTING_EXTERNAL_ENTITIES, false);
    try {
      xml = factory.createXMLStreamReader(new StringReader(declarationFirst(content)));
    } catch (XMLStreamException malformed) {
      throw explain(input, malformed);
    }
    if (!nextChild() || !name().equals(root)) {
      throw problem("this is XML but not " + format + ", whose root element is <" + root + ">");
    }
  }

  /** XML forbids blank lines before the declaration. Moving them behind it keeps lines' numbers. */
  private static String declarationFirst(String content) {
    int start = content.indexOf('<');
    if (start <= 0 || !content.startsWith("<?xml", start) || !content.contains("?>")) {
      return content;
    }
    int end = content.indexOf("?>") + 2;
    return content.substring(start, end) + content.substring(0, start) + content.substring(end);
  }

  String name() {
    return xml.getLocalName();
  }

  /** Moves to the next child's start, or to the current element's end and returns false. */
  boolean nextChild() {
    int event = next();
    while (event != XMLStreamConstants.START_ELEMENT
        && event != XMLStreamConstants.END_ELEMENT
        && event != XMLStreamConstants.END_DOCUMENT) {
      event = next();
    }
    return event == XMLStreamConstants.START_ELEMENT;
  }

  /** Reads to the element's end and returns its own text. That of inner elements is handed over. */
  String text(BiConsumer<String, String> inner) {
    StringBuilder text = new StringBuilder();
    for (int event; (event = next()) != XMLStreamConstants.END_ELEMENT; ) {
      if (event == XMLStreamConstants.CHARACTERS || event == XMLStreamConstants.CDATA) {
        text.append(xml.getText());
      } else if (event == XMLStreamConstants.START_ELEMENT) {
        String name = name();
        inner.accept(name, text(inner));
      }
    }
    return text.toString().strip();
  }

  String text() {
    return text((name, text) -> {});
  }

  void skip() {
    while (nextChild()) {
      skip();
    }
  }

  /** Reads on after the root, where only comments may follow. */
  void finish() {
    nextChild();
  }

  private int next() {
    try {
      int event = xml.next();
      if (event == XMLStreamConstants.END_ELEMENT) {
        depth--;
      } else if (event == XMLStreamConstants.START_ELEMENT
          && ++depth > GraphBuilder.DEEPEST_NESTING) {
        throw problem("elements nest deeper than the limit of " + GraphBuilder.DEEPEST_NESTING);
      }
      return event;
    } catch (XMLStreamException malformed) {
      throw explain(input, malformed);
    }
  }

  private static FormatException explain(Input input, XMLStreamException malformed) {
    String message = String.valueOf(malformed.getMessage());
    return input.problem(
        malformed.getLocation() == null ? 0 : malformed.getLocation().getLineNumber(),
        "the XML is malformed: " + message.replaceFirst("(?s)^ParseError.*?Message: ", ""));
  }

  String required(String attribute) {
    String value = optional(attribute, "");
    if (value.isEmpty()) {
      throw problem("<" + name() + "> needs the attribute '" + attribute + "'");
    }
    return value;
  }

  String optional(String attribute, String byDefault) {
    String value = xml.getAttributeValue(null, attribute);
    return value != null ? value : byDefault;
  }

  int line() {
    return xml.getLocation().getLineNumber();
  }

  FormatException problem(String cause) {
    return input.problem(line(), cause);
  }
}
