/**
 * XML documents as immutable trees that follow a schema of typed nodes, and keep whatever the
 * schema does not know. {@link io.shardhss.servicedata.xml.XmlData} is the way in.
 */
@NullMarked
package io.shardhss.servicedata.xml;

import org.jspecify.annotations.NullMarked;
