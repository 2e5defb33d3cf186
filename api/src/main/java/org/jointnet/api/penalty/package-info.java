/** The Penalty SPI: a function of one pair's values in all groups. */
package org.jointnet.api.penalty;
