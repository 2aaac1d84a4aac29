#separator \x09
#fields	ts	id.orig_h	id.resp_h	orig_bytes	resp_bytes
1900000000.01	192.0.2.1	192.0.2.2	90	900
1900000000.00	192.0.2.1	192.0.2.2	-	50
