/** What a run has to tell its user, as values that each reader words for itself. */
package org.jointnet.api.notice;
