--
-- PostgreSQL database dump
--

\restrict 1zfQDz9uFtaB0yEDYI6Tir339pxcl7NkbZAdZdhgvlSs4x0BrcAtJGbHvj9CiVe

-- Dumped from database version 15.18 (Debian 15.18-0+deb12u1)
-- Dumped by pg_dump version 15.18 (Debian 15.18-0+deb12u1)

SET statement_timeout = 0;
SET lock_timeout = 0;
SET idle_in_transaction_session_timeout = 0;
SET client_encoding = 'UTF8';
SET standard_conforming_strings = on;
SELECT pg_catalog.set_config('search_path', '', false);
SET check_function_bodies = false;
SET xmloption = content;
SET client_min_messages = warning;
SET row_security = off;

--
-- Name: archive; Type: SCHEMA; Schema: -; Owner: shop
--

CREATE SCHEMA archive;


ALTER SCHEMA archive OWNER TO shop;

--
-- Name: citext; Type: EXTENSION; Schema: -; Owner: -
--

CREATE EXTENSION IF NOT EXISTS citext WITH SCHEMA public;


--
-- Name: EXTENSION citext; Type: COMMENT; Schema: -; Owner: 
--

COMMENT ON EXTENSION citext IS 'data type for case-insensitive character strings';


--
-- Name: order_status; Type: TYPE; Schema: public; Owner: shop
--

CREATE TYPE public.order_status AS ENUM (
    'new',
    'paid',
    'shipped'
);


ALTER TYPE public.order_status OWNER TO shop;

--
-- Name: quantity; Type: DOMAIN; Schema: public; Owner: shop
--

CREATE DOMAIN public.quantity AS integer NOT NULL
	CONSTRAINT quantity_check CHECK ((VALUE > 0));


ALTER DOMAIN public.quantity OWNER TO shop;

--
-- Name: touch(); Type: FUNCTION; Schema: public; Owner: shop
--

CREATE FUNCTION public.touch() RETURNS trigger
    LANGUAGE plpgsql
    AS $$ begin new.created := now(); return new; end; -- it's done
$$;


ALTER FUNCTION public.touch() OWNER TO shop;

--
-- Name: twice(integer); Type: FUNCTION; Schema: public; Owner: shop
--

CREATE FUNCTION public.twice(x integer) RETURNS integer
    LANGUAGE sql
    BEGIN ATOMIC
 SELECT
         CASE
             WHEN (x > 0) THEN (x * 2)
             ELSE NULL::integer
         END AS "case";
END;


ALTER FUNCTION public.twice(x integer) OWNER TO shop;

SET default_tablespace = '';

SET default_table_access_method = heap;

--
-- Name: orders; Type: TABLE; Schema: archive; Owner: shop
--

CREATE TABLE archive.orders (
    id bigint NOT NULL,
    total numeric(10,2)
);


ALTER TABLE archive.orders OWNER TO shop;

--
-- Name: customers; Type: TABLE; Schema: public; Owner: shop
--

CREATE TABLE public.customers (
    id uuid DEFAULT gen_random_uuid() NOT NULL,
    email character varying(80) NOT NULL,
    "Display Name" text,
    nick public.citext,
    country character(2) DEFAULT 'DE'::bpchar,
    tier character varying(10) DEFAULT 'basic'::character varying NOT NULL,
    tags text[] DEFAULT '{}'::text[] NOT NULL,
    profile jsonb DEFAULT '{}'::jsonb NOT NULL,
    last_seen inet,
    sort_name text COLLATE pg_catalog."POSIX",
    created timestamp with time zone DEFAULT now() NOT NULL,
    deleted boolean DEFAULT false NOT NULL,
    CONSTRAINT customers_tier_check CHECK (((tier)::text = ANY ((ARRAY['basic'::character varying, 'gold'::character varying])::text[]))),
    CONSTRAINT has_at CHECK (((email)::text ~~ '%@%'::text))
);


ALTER TABLE public.customers OWNER TO shop;

--
-- Name: orders; Type: TABLE; Schema: public; Owner: shop
--

CREATE TABLE public.orders (
    id bigint NOT NULL,
    customer_id uuid NOT NULL,
    status public.order_status DEFAULT 'new'::public.order_status NOT NULL,
    total numeric(10,2),
    placed date DEFAULT CURRENT_DATE NOT NULL,
    slot time without time zone,
    code text,
    CONSTRAINT orders_total_check CHECK ((total >= (0)::numeric))
);


ALTER TABLE public.orders OWNER TO shop;

--
-- Name: TABLE orders; Type: COMMENT; Schema: public; Owner: shop
--

COMMENT ON TABLE public.orders IS 'One row; per order';


--
-- Name: COLUMN orders.total; Type: COMMENT; Schema: public; Owner: shop
--

COMMENT ON COLUMN public.orders.total IS 'it''s gross';


--
-- Name: big_orders; Type: VIEW; Schema: public; Owner: shop
--

CREATE VIEW public.big_orders AS
 SELECT o.id,
    c.email
   FROM (public.orders o
     JOIN public.customers c ON ((c.id = o.customer_id)))
  WHERE ((o.total > (100)::numeric) AND (o.status <> 'new'::public.order_status));


ALTER TABLE public.big_orders OWNER TO shop;

--
-- Name: bookings; Type: TABLE; Schema: public; Owner: shop
--

CREATE TABLE public.bookings (
    room integer,
    during tsrange
);


ALTER TABLE public.bookings OWNER TO shop;

--
-- Name: cities; Type: VIEW; Schema: public; Owner: shop
--

CREATE VIEW public.cities AS
 SELECT (customers.profile ->> 'city'::text) AS city
   FROM public.customers;


ALTER TABLE public.cities OWNER TO shop;

--
-- Name: coupons; Type: TABLE; Schema: public; Owner: shop
--

CREATE TABLE public.coupons (
    code text NOT NULL,
    percent integer,
    CONSTRAINT coupons_code_check CHECK ((code ~ '^[A-Z]+$'::text))
);


ALTER TABLE public.coupons OWNER TO shop;

--
-- Name: events; Type: TABLE; Schema: public; Owner: shop
--

CREATE TABLE public.events (
    at date NOT NULL,
    kind integer
)
PARTITION BY RANGE (at);


ALTER TABLE public.events OWNER TO shop;

--
-- Name: events_2024; Type: TABLE; Schema: public; Owner: shop
--

CREATE TABLE public.events_2024 (
    at date NOT NULL,
    kind integer
);


ALTER TABLE public.events_2024 OWNER TO shop;

--
-- Name: order_lines; Type: TABLE; Schema: public; Owner: shop
--

CREATE TABLE public.order_lines (
    id integer NOT NULL,
    order_id bigint NOT NULL,
    sku text NOT NULL,
    n public.quantity
);


ALTER TABLE public.order_lines OWNER TO shop;

--
-- Name: order_lines_id_seq; Type: SEQUENCE; Schema: public; Owner: shop
--

CREATE SEQUENCE public.order_lines_id_seq
    AS integer
    START WITH 1
    INCREMENT BY 1
    NO MINVALUE
    NO MAXVALUE
    CACHE 1;


ALTER TABLE public.order_lines_id_seq OWNER TO shop;

--
-- Name: order_lines_id_seq; Type: SEQUENCE OWNED BY; Schema: public; Owner: shop
--

ALTER SEQUENCE public.order_lines_id_seq OWNED BY public.order_lines.id;


--
-- Name: orders_id_seq; Type: SEQUENCE; Schema: public; Owner: shop
--

ALTER TABLE public.orders ALTER COLUMN id ADD GENERATED ALWAYS AS IDENTITY (
    SEQUENCE NAME public.orders_id_seq
    START WITH 1
    INCREMENT BY 1
    NO MINVALUE
    NO MAXVALUE
    CACHE 1
);


--
-- Name: special_coupons; Type: TABLE; Schema: public; Owner: shop
--

CREATE TABLE public.special_coupons (
    reason text
)
INHERITS (public.coupons);


ALTER TABLE public.special_coupons OWNER TO shop;

--
-- Name: totals; Type: MATERIALIZED VIEW; Schema: public; Owner: shop
--

CREATE MATERIALIZED VIEW public.totals AS
 SELECT orders.customer_id,
    sum(orders.total) AS sum
   FROM public.orders
  GROUP BY orders.customer_id
  WITH NO DATA;


ALTER TABLE public.totals OWNER TO shop;

--
-- Name: events_2024; Type: TABLE ATTACH; Schema: public; Owner: shop
--

ALTER TABLE ONLY public.events ATTACH PARTITION public.events_2024 FOR VALUES FROM ('2024-01-01') TO ('2025-01-01');


--
-- Name: order_lines id; Type: DEFAULT; Schema: public; Owner: shop
--

ALTER TABLE ONLY public.order_lines ALTER COLUMN id SET DEFAULT nextval('public.order_lines_id_seq'::regclass);


--
-- Name: orders orders_pkey; Type: CONSTRAINT; Schema: archive; Owner: shop
--

ALTER TABLE ONLY archive.orders
    ADD CONSTRAINT orders_pkey PRIMARY KEY (id);


--
-- Name: bookings bookings_during_excl; Type: CONSTRAINT; Schema: public; Owner: shop
--

ALTER TABLE ONLY public.bookings
    ADD CONSTRAINT bookings_during_excl EXCLUDE USING gist (during WITH &&);


--
-- Name: coupons coupons_pkey; Type: CONSTRAINT; Schema: public; Owner: shop
--

ALTER TABLE ONLY public.coupons
    ADD CONSTRAINT coupons_pkey PRIMARY KEY (code);


--
-- Name: customers customers_pkey; Type: CONSTRAINT; Schema: public; Owner: shop
--

ALTER TABLE ONLY public.customers
    ADD CONSTRAINT customers_pkey PRIMARY KEY (id);


--
-- Name: order_lines order_lines_order_id_sku_key; Type: CONSTRAINT; Schema: public; Owner: shop
--

ALTER TABLE ONLY public.order_lines
    ADD CONSTRAINT order_lines_order_id_sku_key UNIQUE (order_id, sku);


--
-- Name: order_lines order_lines_pkey; Type: CONSTRAINT; Schema: public; Owner: shop
--

ALTER TABLE ONLY public.order_lines
    ADD CONSTRAINT order_lines_pkey PRIMARY KEY (id);


--
-- Name: orders orders_pkey; Type: CONSTRAINT; Schema: public; Owner: shop
--

ALTER TABLE ONLY public.orders
    ADD CONSTRAINT orders_pkey PRIMARY KEY (id);


--
-- Name: order_lines short_sku; Type: CHECK CONSTRAINT; Schema: public; Owner: shop
--

ALTER TABLE public.order_lines
    ADD CONSTRAINT short_sku CHECK ((length(sku) < 9)) NOT VALID;


--
-- Name: customers_email; Type: INDEX; Schema: public; Owner: shop
--

CREATE UNIQUE INDEX customers_email ON public.customers USING btree (lower((email)::text)) WHERE (NOT deleted);


--
-- Name: customers_profile_idx; Type: INDEX; Schema: public; Owner: shop
--

CREATE INDEX customers_profile_idx ON public.customers USING gin (profile jsonb_path_ops);


--
-- Name: orders_code; Type: INDEX; Schema: public; Owner: shop
--

CREATE UNIQUE INDEX orders_code ON public.orders USING btree (code);


--
-- Name: orders_placed_total_idx; Type: INDEX; Schema: public; Owner: shop
--

CREATE INDEX orders_placed_total_idx ON public.orders USING btree (placed DESC NULLS LAST) INCLUDE (total);


--
-- Name: totals_customer_id_idx; Type: INDEX; Schema: public; Owner: shop
--

CREATE UNIQUE INDEX totals_customer_id_idx ON public.totals USING btree (customer_id);


--
-- Name: customers touch; Type: TRIGGER; Schema: public; Owner: shop
--

CREATE TRIGGER touch BEFORE UPDATE ON public.customers FOR EACH ROW EXECUTE FUNCTION public.touch();


--
-- Name: order_lines order_lines_order_id_fkey; Type: FK CONSTRAINT; Schema: public; Owner: shop
--

ALTER TABLE ONLY public.order_lines
    ADD CONSTRAINT order_lines_order_id_fkey FOREIGN KEY (order_id) REFERENCES public.orders(id);


--
-- Name: orders orders_customer_id_fkey; Type: FK CONSTRAINT; Schema: public; Owner: shop
--

ALTER TABLE ONLY public.orders
    ADD CONSTRAINT orders_customer_id_fkey FOREIGN KEY (customer_id) REFERENCES public.customers(id) ON DELETE CASCADE DEFERRABLE INITIALLY DEFERRED;


--
-- Name: TABLE orders; Type: ACL; Schema: public; Owner: shop
--

GRANT SELECT ON TABLE public.orders TO PUBLIC;


--
-- PostgreSQL database dump complete
--

\unrestrict 1zfQDz9uFtaB0yEDYI6Tir339pxcl7NkbZAdZdhgvlSs4x0BrcAtJGbHvj9CiVe

