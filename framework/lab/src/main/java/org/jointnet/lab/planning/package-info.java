/** The truths and the rows from which a next study is planned. */
package org.jointnet.lab.planning;
